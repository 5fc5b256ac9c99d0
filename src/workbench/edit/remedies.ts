// Replies to a relaxation: accept it, reject the value that it found, or pin the condition.
import * as build from "../../model/build.js";
import type { AxisStep, Expr, Path } from "../../model/expressions.js";
import { printExpr } from "../../model/print.js";
import { findAll } from "../../model/walk.js";
import { describeSteps } from "../../relax/paths/routes.js";
import { unmarked } from "../../relax/plan/exact.js";
import type { Relaxation } from "../../relax/report/result.js";
import { parseQuery } from "../../syntax/parse.js";
import { unlessError } from "../../xquery/fail.js";
import type { Remedy } from "../replies.js";
import type { Replacement } from "./rewrite.js";
import { siteFinder, type Site } from "./sites.js";

type Reason = Pick<Relaxation, "condition" | "kind" | "from" | "to">;
/** Only those that apply. */
type Remedies = Partial<Record<Remedy, Replacement>>;

export function remedyFinder(body: Expr): (reason: Reason) => Remedies {
  const siteOf = siteFinder(body);
  return (reason) => {
    const { condition, kind, to } = reason;
    if (kind === "path") return forPath(body, reason);
    const site = siteOf(condition);
    if (!site) return {};
    const pin = pinValue(site);
    return to === null ? { pin } : { accept: accept(site, to), reject: reject(site, to), pin };
  };
}

/** `year = ~1869` → `year = !1869` */
function pinValue({ condition, ancestors: [parent], value }: Site): Replacement | undefined {
  const old = value ?? (parent?.kind === "approximate" ? parent : condition);
  if (old.kind === "fixed") return undefined;
  const operand = unmarked(old);
  if (!value && operand.kind !== "path" && operand.kind !== "full-text") return undefined;
  const [step] = operand.kind === "path" && operand.start.kind === "context" ? operand.steps : [];
  return operand.kind === "path" && step?.kind === "axis-step"
    ? { old, by: { ...operand, steps: operand.steps.with(0, { ...step, fixedName: true }) } }
    : { old, by: { kind: "fixed", operand } };
}

/** As a number where the query asks for one, since `"7.50"` is not `7.5`. */
function literalLike(asked: Expr | undefined, text: string): Expr {
  const isNumeric =
    asked && findAll(asked, (expr) => expr.kind === "literal" && expr.type !== "string").length > 0;
  return isNumeric && /^-?\d{1,15}(?:\.\d+)?$/.test(text)
    ? build.numberLiteral(Number(text))
    : build.stringLiteral(text);
}

/** `author = "Jule Vern"` → `author = "Jules Verne"` */
function accept({ value, isEquality }: Site, found: string): Replacement | undefined {
  const old = value && unmarked(value);
  if (!isEquality || old?.kind !== "literal") return undefined;
  const by = literalLike(old, found);
  return printExpr(by) === printExpr(old) ? undefined : { old, by };
}

/** `year = 1869` → `year = 1869 REJECT(1872)` */
function reject({ condition, ancestors: [parent], value }: Site, found: string): Replacement {
  const rejected = literalLike(value, found);
  return parent?.kind === "annotated" && parent.operand === condition
    ? { old: parent, by: { ...parent, reject: [...(parent.reject ?? []), rejected] } }
    : { old: condition, by: { kind: "annotated", operand: condition, reject: [rejected] } };
}

/** `$b/writer` → `$b/author` or `$b/!writer` */
function forPath(body: Expr, { condition, from, to }: Reason): Remedies {
  const paths = findAll(body, ({ kind }) => kind === "path") as Path[];
  // The report of a repair may name only a part of its path.
  for (const old of [...paths.filter((path) => condition.includes(printExpr(path))), ...paths]) {
    const run = runOf(old, from);
    if (!run) continue;
    const { start, steps } = run;
    const withSteps = (others: readonly AxisStep[]): Replacement => ({
      old,
      by: { ...old, steps: old.steps.toSpliced(start, steps.length, ...others) },
    });
    const repair = stepsIn(to ?? "")?.map((step, index, { length }) => ({
      ...step,
      ...(index === 0 && { edge: steps[0].edge }),
      ...(index === length - 1 && { predicates: steps.flatMap(({ predicates }) => predicates) }),
    }));
    const pinned = steps.map((step): AxisStep => ({ ...step, fixedName: true }));
    return {
      accept: repair && withSteps(repair),
      pin: steps.every(({ fixedName }) => fixedName) ? undefined : withSteps(pinned),
    };
  }
  return {};
}

/** The steps of `path` that a report describes in these words. */
function runOf(path: Path, described: string): { start: number; steps: AxisStep[] } | undefined {
  for (const start of path.steps.keys()) {
    const steps: AxisStep[] = [];
    for (const step of path.steps.slice(start)) {
      if (step.kind !== "axis-step") break;
      steps.push(step);
      if (describeSteps(steps) === described) return { start, steps };
    }
  }
  return undefined;
}

/** The steps of a route in a report. The query may not know the document's prefixes. */
function stepsIn(route: string): AxisStep[] | undefined {
  const [names, namespace] = route.split(" (in namespace ");
  const text = names.replace(/(?<=^@?|\/@?)(?:[^/@:]+:)?(?=[^/@])/g, (prefix) =>
    prefix || namespace ? "*:" : "",
  );
  const path = unlessError(() => parseQuery(text).body);
  return path?.kind === "path" && path.steps.every((step) => step.kind === "axis-step")
    ? [...path.steps]
    : undefined;
}
