// The ranked list behind an `ftcontains`, which is what a user judges.
import * as build from "../model/build.js";
import type { Expr } from "../model/expressions.js";
import type { FullText } from "../model/full-text.js";
import { plainName } from "../model/names.js";
import { forEachChild } from "../model/walk.js";
import type { Span } from "../syntax/rlxquery/spans.js";
import { atomize, numberOf, XmlNode, type Item } from "../xquery/items.js";
import type { Scope } from "../xquery/scope.js";
import type { Stage } from "./stages.js";
import { Table } from "./table.js";
import type { Trace } from "./trace.js";

const MATCH = plainName("the match");
const SCORE = plainName("its score");

/** Those that see the focus and the variables of `expr`. */
function testsIn(expr: Expr): FullText[] {
  if (expr.kind === "full-text") return [expr];
  const found: FullText[] = [];
  forEachChild(expr, (child, { binds, refocused }) => {
    if (binds.length === 0 && !refocused) found.push(...testsIn(child));
  });
  return found;
}

export interface Tested {
  /** A predicate, a condition or the source of a clause, in its exact reading. */
  readonly expr: Expr;
  readonly span: Span;
  readonly before: Stage;
  /** What passed, if `expr` is a filter. */
  readonly after?: Stage;
  readonly scopesOf: (stage: Stage) => Iterable<Scope>;
}

/** A judgment leaves the list as it is, so that it can be changed without searching again. */
export function traceMatches(trace: Trace, { expr, span, before, after, scopesOf }: Tested): void {
  if (!before.table.isWhole) return;
  for (const written of testsIn(expr)) {
    const { operand, selection, judged, at } = written;
    const test: Expr = { kind: "full-text", operand: build.variable(MATCH), selection };
    const score: Expr = { kind: "score", operand: test };
    const search = build.flwor([build.forClause(MATCH, operand)], test, score);
    const stage = trace.stages.derive([before], search, (evaluator) => {
      const found = new Map<Item | string, { tuple: Scope; score: number }>();
      for (const scope of scopesOf(after && expr === written && !judged ? after : before)) {
        for (const item of evaluator.evaluate(operand, scope)) {
          const tuple = scope.bind(MATCH, [item]);
          if (!evaluator.holds(test, tuple)) continue;
          const value = evaluator.evaluate(score, tuple);
          const key = item instanceof XmlNode ? `${item.tree.order} ${item.id}` : item;
          found.set(key, { tuple: tuple.bind(SCORE, value), score: numberOf(atomize(value[0])) });
        }
      }
      return Table.ofTuples([MATCH, SCORE], (add) => {
        for (const { tuple } of [...found.values()].sort((a, b) => b.score - a.score)) add(tuple);
        return true;
      });
    });
    trace.entries.push({
      kind: "matches",
      span,
      stage,
      shown: MATCH,
      score: SCORE,
      test: { at, judged },
    });
  }
}
