import { RlxError } from "../../errors/error.js";
import * as build from "../../model/build.js";
import type { Expr } from "../../model/expressions.js";
import { printExpr } from "../../model/print.js";
import type { SimilarTo } from "../../model/relaxations.js";
import { freeVariables } from "../../model/walk.js";
import type { Condition, Nearest, Test } from "./plan.js";

/**
 * Reads a SIMILAR-TO that has several paths or a BASED-ON. One that is based on other paths than it
 * asks of is a query by example. `on` reads one path and its value.
 */
export function readNearest(
  expr: SimilarTo,
  on: (subject: Expr, value?: Expr) => Test | undefined,
): Nearest {
  const { paths, values, basedOn } = expr;
  const simple = (subject: Expr, value?: Expr): Condition => {
    const test = on(subject, value);
    if (test?.kind === "condition") return test;
    throw new RlxError(
      "RLX_UNSUPPORTED",
      `SIMILAR-TO cannot measure a distance in ${printExpr(subject)}.`,
      {
        position: subject.at,
        hint: "Give it paths without conditions in their predicates, and values that are the same for all tuples.",
      },
    );
  };
  const asked = paths.map((path, index) => simple(path, values[index]));
  const names = paths.map((path) => printExpr(path));
  const weights = new Map(basedOn.map(({ path, weight }) => [printExpr(path), weight]));
  if ([...weights.keys()].every((name) => names.includes(name))) {
    const parts = asked.map((condition, index) => ({
      condition,
      weight: weights.get(names[index]) ?? 1,
    }));
    return { kind: "nearest", written: expr, parts, example: [] };
  }
  if (freeVariables(build.sequence(asked.map(({ hop }) => hop.origin))).size !== 1) {
    throw new RlxError(
      "RLX_UNSUPPORTED",
      "The paths that find an example must start at one variable.",
      {
        position: expr.at,
      },
    );
  }
  // What REJECT lists are values of the example's own path.
  const parts = basedOn.map(({ path, weight }) => ({
    condition: { ...simple(path), reject: undefined },
    weight,
  }));
  return { kind: "nearest", written: expr, parts, example: asked };
}
