// //a[lower-case(@k) = $k]/b  →  (//a)[lower-case(@k) = $k]/b, whose filter can be a join
import type { Expr, Path, Step } from "../../model/expressions.js";
import type { Compiler } from "../compile/compiler.js";
import { asDescent } from "./descent.js";
import { filterCondition } from "./joins.js";
import { ignoresCandidate, isPositional, traitsOf } from "./traits.js";

/** Undefined unless a step looks a loop's variable up in a way that no value index serves well. */
export function withJoinableFilter(path: Path, compiler: Compiler): Expr | undefined {
  if (!compiler.runtime.plans || !ignoresCandidate(path.start)) return undefined;
  // An index is asked once for each document, and a join only once.
  const hasManyStarts = path.start.kind === "root" && compiler.runtime.host.documents.length > 1;
  const isJoinable = (step: Step): boolean => {
    if (
      step.kind !== "axis-step" ||
      step.predicates.length === 0 ||
      step.predicates.some(isPositional)
    )
      return false;
    const condition = filterCondition(step.predicates[0]);
    if (!condition) return false;
    const isIndexable = (asDescent(condition.key)?.start ?? condition.key).kind === "context";
    const varies = [...traitsOf(condition.probe).variables].some(
      (key) => !compiler.globals.peek(key),
    );
    return varies && (hasManyStarts || !isIndexable);
  };
  const index = path.steps.findIndex(isJoinable);
  const step = path.steps[index];
  if (index < 0 || step.kind !== "axis-step") return undefined;
  const base = { ...path, steps: [...path.steps.slice(0, index), { ...step, predicates: [] }] };
  const filter = { kind: "filter", base, predicates: step.predicates, at: path.at } as const;
  const steps = path.steps.slice(index + 1);
  return steps.length > 0 ? { ...path, start: filter, steps } : filter;
}
