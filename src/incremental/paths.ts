// A path, step by step and predicate by predicate.
import * as build from "../model/build.js";
import type { Expr, Step } from "../model/expressions.js";
import { plainName } from "../model/names.js";
import type { Span, Spans } from "../syntax/rlxquery/spans.js";
import type { Sequence } from "../xquery/items.js";
import { isPositional } from "../xquery/plan/traits.js";
import type { Scope } from "../xquery/scope.js";
import { narrowedByIndex, type Narrowing } from "./by-index.js";
import { traceMatches } from "./matches.js";
import type { Stage } from "./stages.js";
import { Table } from "./table.js";
import type { Trace } from "./trace.js";

/** The one column of a path's stage. No query can spell it. */
export const REACHED = plainName("the items");

/** A path, up to one of its steps or predicates. */
export interface Prefix {
  readonly kind: "step" | "predicate";
  readonly span: Span;
  readonly whole: Expr;
  /** The same, from the items of the prefix that is `back` places earlier. */
  readonly resumed?: { readonly back: number; readonly expr: Expr };
  readonly predicate?: Expr;
}

function predicatesOf(step: Step): readonly Expr[] {
  if (step.kind === "axis-step") return step.predicates;
  return step.expr.kind === "filter" ? step.expr.predicates : [];
}

function withFirstPredicates(step: Step, count: number): Step {
  const predicates = predicatesOf(step).slice(0, count);
  if (step.kind === "axis-step") return { ...step, predicates };
  if (step.expr.kind !== "filter") return step;
  return { ...step, expr: count > 0 ? { ...step.expr, predicates } : step.expr.base };
}

function filterOf(predicate: Expr): Prefix["resumed"] {
  return {
    back: 1,
    expr: { kind: "filter", base: build.variable(REACHED), predicates: [predicate] },
  };
}

/** `plain` gives the exact reading of a predicate. Empty if `expr` is no path. */
export function prefixesOf(expr: Expr, spans: Spans, plain: (expr: Expr) => Expr): Prefix[] {
  if (expr.kind === "approximate" || expr.kind === "fixed")
    return prefixesOf(expr.operand, spans, plain);
  if (expr.kind === "filter") {
    const base = prefixesOf(expr.base, spans, plain);
    return [
      ...(base.length > 0
        ? base
        : [{ kind: "step", span: spans.ofBase(expr), whole: expr.base } as const]),
      ...expr.predicates.map((predicate, index): Prefix => ({
        kind: "predicate",
        span: spans.ofPredicate(predicate),
        whole: { ...expr, predicates: expr.predicates.slice(0, index + 1) },
        resumed: filterOf(predicate),
        predicate,
      })),
    ];
  }
  if (expr.kind !== "path") return [];
  const steps = expr.steps.flatMap((step, index) =>
    [undefined, ...predicatesOf(step)].map((predicate, count): Prefix => {
      const last = withFirstPredicates(step, count);
      const whole = { ...expr, steps: [...expr.steps.slice(0, index), last] };
      const again = { back: count + 1, expr: build.pathFrom(build.variable(REACHED), [last]) };
      if (!predicate) return { kind: "step", span: spans.ofStep(step), whole, resumed: again };
      // A position counts among the nodes that one node leads to, so the step is taken again.
      const resumed = isPositional(plain(predicate)) ? again : filterOf(predicate);
      return { kind: "predicate", span: spans.ofPredicate(predicate), whole, resumed, predicate };
    }),
  );
  return [...prefixesOf(expr.start, spans, plain), ...steps];
}

/** Whether the path summary gives its nodes, so that a plan which starts from it costs least. */
export function isBare(expr: Expr): boolean {
  return (
    expr.kind === "path" &&
    ["root", "context", "call"].includes(expr.start.kind) &&
    (expr.start.kind !== "call" || build.calledFunction(expr.start) === "doc") &&
    expr.steps.every((step) => step.kind === "axis-step" && step.predicates.length === 0)
  );
}

function* focusedOnEach(items: Sequence, scope: Scope): Iterable<Scope> {
  for (const [index, item] of items.entries()) yield scope.focused(item, index + 1, items.length);
}

/** The items of `source` in the one tuple of `outer`. */
export function tracePath(trace: Trace, source: Expr, outer: Stage): Stage {
  const { stages, spans, entries } = trace;
  const plain = (expr: Expr): Expr => stages.exact.of(expr);
  const [scope] = outer.table.tuples(stages.scope);
  const fromScratch = (written: Expr): Stage => {
    const expr = plain(written);
    return stages.derive([outer], expr, (evaluator) =>
      Table.ofItems(REACHED, evaluator.evaluate(expr, scope)),
    );
  };
  const continued = (from: Stage, written: Expr, narrowing?: Narrowing): Stage => {
    const expr = plain(written);
    const inner = (): Scope => scope.bind(REACHED, from.table.items(REACHED));
    return stages.derive(
      [outer, from],
      expr,
      (evaluator) =>
        (narrowing && narrowedByIndex(from.table, narrowing, evaluator)) ??
        Table.ofItems(REACHED, evaluator.evaluate(expr, inner())),
    );
  };

  const prefixes = prefixesOf(source, spans, plain);
  const done: Stage[] = [];
  for (const [index, { kind, span, whole, resumed, predicate }] of prefixes.entries()) {
    const from = resumed && resumed.back <= index ? index - resumed.back : undefined;
    const condition = predicate && plain(predicate);
    const narrowing =
      condition && !isPositional(condition)
        ? { source: whole, name: REACHED, condition, isPredicate: true }
        : undefined;
    const stage =
      resumed && from !== undefined && !isBare(prefixes[from].whole)
        ? continued(done[from], resumed.expr, narrowing)
        : fromScratch(whole);
    if (condition) {
      traceMatches(trace, {
        expr: condition,
        span,
        before: done[index - 1],
        after: stage,
        scopesOf: ({ table }) => focusedOnEach(table.items(REACHED), scope),
      });
    }
    done.push(stage);
    entries.push({ kind, span, stage, shown: REACHED });
  }
  return done.at(-1) ?? fromScratch(source);
}
