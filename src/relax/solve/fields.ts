import type { Expr } from "../../model/expressions.js";
import { printExpr } from "../../model/print.js";
import { forEachChild } from "../../model/walk.js";
import type { DeadPath } from "../paths/repair.js";

/** The variables, and the paths from one, that `result` prints, less those that reach nothing anywhere. */
export function printedFields(result: Expr, deadPaths: readonly DeadPath[]): Expr[] {
  if (result.kind === "variable") return deadPaths.length > 0 ? [] : [result];
  if (result.kind === "path") {
    const isPlain =
      result.start.kind === "variable" &&
      result.steps.every((step) => step.kind === "expr-step" || step.predicates.length === 0);
    return isPlain && !deadPaths.some(({ written }) => printExpr(result).startsWith(written))
      ? [result]
      : [];
  }
  const fields: Expr[] = [];
  if (["sequence", "direct-element", "computed-node"].includes(result.kind)) {
    forEachChild(result, (child) => fields.push(...printedFields(child, deadPaths)));
  }
  return fields;
}
