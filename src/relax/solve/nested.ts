// Queries inside the query: answers them when evaluation meets them, and remembers how.
import { cached, groupBy } from "../../collections/maps.js";
import type { Position } from "../../errors/error.js";
import * as build from "../../model/build.js";
import type { Expr } from "../../model/expressions.js";
import { plainName } from "../../model/names.js";
import { printExpr } from "../../model/print.js";
import type { Controlled } from "../../model/relaxations.js";
import { freeVariables, mapChildren } from "../../model/walk.js";
import { stringOf, XmlNode, type Sequence } from "../../xquery/items.js";
import type { Scope } from "../../xquery/scope.js";
import type { Context } from "../context.js";
import { addressOf } from "../report/by-position.js";
import type { Found, Solution } from "./solution.js";
import { defaultAtLeast, solve } from "./solve.js";

const ITEM = plainName("item");

interface Call {
  readonly scope: Scope;
  readonly solution: Solution;
}

export class NestedQueries {
  /** Whether `spelledOut` had to name nodes by position. */
  byPosition = false;
  /** The calls that relaxed, by where the query stands: rewrites copy a node, but not its position. */
  private readonly calls = new Map<Position | undefined, Call[]>();
  /** The answers given while the outer tuples were being made. */
  private readonly byNode = new Map<string, Found>();
  /** The least exact of them. It marks the outer answers that cannot be traced to one by a node. */
  private worst: Found | undefined;
  private watching: Found[] | undefined;

  constructor(private readonly context: () => Context) {}

  answer(query: Controlled, scope: Scope): Sequence {
    const context = this.context();
    const solution = solve({
      body: query.body,
      controls: query,
      atLeast: defaultAtLeast(query, true),
      minScore: 0,
      relaxes: true,
      context,
      scope,
    });
    const items = [...solution.answers()].flatMap((found) => {
      const own = found.items();
      if (!this.watching) this.remember(found, own);
      else if (found.score < 1) this.watching.push(found);
      return own;
    });
    if (solution.exactCount() < solution.total())
      cached(this.calls, query.at, (): Call[] => []).push({ scope, solution });
    return items;
  }

  /** The items of `found`, and the inexact inner answers that went into them or into `bound`. */
  watch(found: Found, bound: Sequence): { items: Sequence; inexact: Found[] } {
    const traced = bound.flatMap((item) =>
      item instanceof XmlNode ? (this.byNode.get(keyOf(item)) ?? []) : [],
    );
    const sources = traced.length > 0 || !this.worst ? traced : [this.worst];
    const inexact = sources.filter(({ score }) => score < 1);
    this.watching = inexact;
    try {
      return { items: found.items(), inexact };
    } finally {
      this.watching = undefined;
    }
  }

  /** `expr` with each inner query replaced by plain XQuery for what it answered. */
  spelledOut(expr: Expr): Expr {
    if (expr.kind !== "controlled") return mapChildren(expr, (child) => this.spelledOut(child));
    const context = this.context();
    const cases = (this.calls.get(expr.at) ?? []).map(({ scope, solution }) => {
      const { expr: relaxed, byPosition } = solution.expression();
      this.byPosition ||= byPosition;
      return { when: circumstances(expr, scope, context), then: this.spelledOut(relaxed) };
    });
    const asWritten = this.spelledOut(context.exact.of(expr.body));
    if (cases.length === 0) return asWritten;
    if (cases[0].when.length === 0) return cases[0].then;
    this.byPosition = true;
    const distinct = [...groupBy(cases, ({ when }) => printExpr(build.allOf(when))).values()].map(
      ([first]) => first,
    );
    const otherwise: Expr = {
      kind: "if",
      test: build.anyOf(distinct.map(({ when }) => build.allOf(when))),
      then: build.sequence([]),
      else: asWritten,
    };
    return build.sequence([
      ...distinct.map(({ when, then }): Expr => ({
        kind: "if",
        test: build.allOf(when),
        then,
        else: build.sequence([]),
      })),
      otherwise,
    ]);
  }

  private remember(found: Found, items: Sequence): void {
    for (const item of items) if (item instanceof XmlNode) this.byNode.set(keyOf(item), found);
    if (found.score < (this.worst?.score ?? 1)) this.worst = found;
  }
}

function keyOf({ tree, id }: XmlNode): string {
  return `${tree.order} ${id}`;
}

/** Tests that tell one call of `query` from the others: what its variables and its focus were. */
function circumstances(query: Controlled, scope: Scope, context: Context): Expr[] {
  const global = context.evaluator.scope;
  const is = (expr: Expr, value: Sequence): Expr => {
    const address = value.length === 1 ? addressOf(value[0], context) : undefined;
    if (address) return build.compare(expr, "is", address);
    const strings = build.flwor(
      [build.forClause(ITEM, expr)],
      undefined,
      build.call("string", build.variable(ITEM)),
    );
    return build.call(
      "deep-equal",
      strings,
      build.sequence(value.map((item) => build.stringLiteral(stringOf(item)))),
    );
  };
  const variables = [...freeVariables(query).values()].flatMap((name) => {
    const value = scope.lookup(name) ?? [];
    return value === global.lookup(name) ? [] : is(build.variable(name), value);
  });
  const { contextItem } = scope;
  return contextItem && contextItem !== global.contextItem
    ? [...variables, is(build.CONTEXT, [contextItem])]
    : variables;
}
