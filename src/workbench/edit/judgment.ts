import type { Step } from "../../library/session-types.js";
import type { Expr } from "../../model/expressions.js";
import { findAll } from "../../model/walk.js";
import type { Replacement } from "./rewrite.js";

/** `title ftcontains "XML"` → `title ftcontains "XML" judgeRel ("t4")` */
export function judgment(
  body: Expr,
  { test }: Step,
  ids: readonly string[],
): Replacement | undefined {
  const { line, column } = test?.at ?? {};
  const old = findAll(
    body,
    ({ kind, at }) => kind === "full-text" && at?.line === line && at?.column === column,
  ).at(0);
  if (old?.kind !== "full-text") return undefined;
  return { old, by: { ...old, judged: ids.length > 0 ? ids : undefined } };
}
