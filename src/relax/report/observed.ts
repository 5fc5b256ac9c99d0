// Plain XQuery for a full-text test, a score or a selection, wherever it stands. The query is run
// once more to see what each is given, and each becomes a look-up in a list of what it answered.
import { cached, groupBy } from "../../collections/maps.js";
import * as build from "../../model/build.js";
import type { Call, Expr } from "../../model/expressions.js";
import { isSelection, wordValues, type FullText } from "../../model/full-text.js";
import { nameKey, plainName } from "../../model/names.js";
import { definitionsIn, mapProlog } from "../../model/prolog.js";
import type { Declaration, Query } from "../../model/query.js";
import { findAll, freeVariables, mapChildren } from "../../model/walk.js";
import { Evaluator } from "../../xquery/evaluator.js";
import { unlessError } from "../../xquery/fail.js";
import type { Host } from "../../xquery/host.js";
import {
  areNodes,
  inDocumentOrder,
  numberOf,
  atomize,
  stringOf,
  XmlNode,
  type Item,
  type Sequence,
} from "../../xquery/items.js";
import { traitsOf } from "../../xquery/plan/traits.js";
import type { Scope } from "../../xquery/scope.js";
import { isCollection } from "../../tree/tree.js";
import type { Context } from "../context.js";
import { addressesOf, scoreAt } from "./full-text.js";

const ITEM = plainName("each-item");
const ROW = plainName("each-row");
const IS_NODE: Expr = {
  kind: "type-operation",
  operator: "instance of",
  operand: build.CONTEXT,
  type: { item: { kind: "kind-test" } },
};

function isObserved(expr: Expr): boolean {
  return expr.kind === "full-text" || expr.kind === "score" || isSelection(expr);
}

function isInDocument(item: Item): item is XmlNode {
  return item instanceof XmlNode && isCollection(item.tree);
}

/** A value as one string, to tell it from others: `keyOf` here, `keyExpr` in the query. */
function keyOf(value: Sequence): string {
  return value.map(stringOf).join("\n");
}

function keyExpr(value: Expr): Expr {
  const each = build.call("string", build.variable(ITEM));
  const strings = build.flwor([build.forClause(ITEM, value)], undefined, each);
  return build.call("string-join", strings, build.stringLiteral("\n"));
}

/** Undefined if `query` is plain XQuery as it is. */
export function withLookUps(query: Query, host: Host, context: Context): Query | undefined {
  const all = build.sequence([query.body, ...definitionsIn(query.prolog)]);
  return findAll(all, isObserved).length > 0
    ? new LookUps(query, host, context).query()
    : undefined;
}

class LookUps {
  private readonly scopes = new Map<Expr, Scope[]>();
  private readonly lists: Declaration[] = [];
  private readonly evaluator: Evaluator;

  constructor(
    private readonly written: Query,
    host: Host,
    private readonly context: Context,
  ) {
    let isWatching = true;
    const observe = (expr: Expr, scope: Scope): void => {
      if (isWatching) cached(this.scopes, expr, (): Scope[] => []).push(scope);
    };
    // What a session knows already would not be evaluated, and so not be seen.
    const watched = { ...host, known: undefined, observe, warn: () => undefined };
    this.evaluator = new Evaluator(written.prolog, watched);
    unlessError(() => this.evaluator.evaluate(written.body, this.evaluator.scope));
    isWatching = false;
  }

  query(): Query {
    const body = this.plain(this.written.body);
    const prolog = mapProlog(this.written.prolog, (each) => this.plain(each));
    return { kind: "query", prolog: [...this.lists, ...prolog], body };
  }

  private plain(expr: Expr): Expr {
    if (expr.kind === "score") return this.score(expr);
    if (expr.kind === "full-text") return this.fullText(expr);
    if (expr.kind === "call" && isSelection(expr)) return this.selection(expr);
    return mapChildren(expr, (child) => this.plain(child));
  }

  private valueOf(expr: Expr, scope: Scope): Sequence {
    return unlessError(() => this.evaluator.evaluate(expr, scope)) ?? [];
  }

  /** A list stands in the prolog, since only there is `/` sure to be the input. */
  private declared(hint: string, value: Expr = build.sequence([])): Expr {
    const name = plainName(`${hint}-nodes-${this.lists.length + 1}`);
    this.lists.push({ kind: "variable-declaration", name, value });
    return build.variable(name);
  }

  /** The scopes of `expr`, by the value of `asked` in them; each with the tests that tell it. */
  private cases(expr: Expr, asked: readonly Expr[]): { when: Expr[]; scopes: Scope[] }[] {
    const keysIn = (scope: Scope): string[] =>
      asked.map((each) => keyOf(this.valueOf(each, scope)));
    const isConstant = asked.every(
      (each) => findAll(each, ({ kind }) => kind !== "literal" && kind !== "sequence").length === 0,
    );
    const groups = groupBy(this.scopes.get(expr) ?? [], (scope) =>
      isConstant ? "" : JSON.stringify(keysIn(scope)),
    );
    return Array.from(groups.values(), (scopes) => ({
      scopes,
      when: (groups.size > 1 ? keysIn(scopes[0]) : []).map((key, i) =>
        build.compare(keyExpr(this.plain(asked[i])), "=", build.stringLiteral(key)),
      ),
    }));
  }

  private among(candidates: Expr, hint: string, nodes: readonly XmlNode[]): Expr {
    const right = this.declared(hint, addressesOf(inDocumentOrder(nodes), this.context));
    return { kind: "set", operator: "intersect", left: candidates, right };
  }

  /** `mf:select(., ids)` → `. intersect $selected` */
  private selection(call: Call): Expr {
    const candidates = this.plain(call.args[0]);
    return build.sequence(
      this.cases(call, [call.args[1]]).map(({ when, scopes }): Expr => {
        const nodes = scopes.flatMap((scope) => this.valueOf(call, scope)).filter(isInDocument);
        const then = this.among(candidates, "selected", nodes);
        const otherwise = build.sequence([]);
        return when.length > 0
          ? { kind: "if", test: build.allOf(when), then, else: otherwise }
          : then;
      }),
    );
  }

  /** `title ftcontains "x"` → `exists(title intersect $matching)` */
  private fullText(test: FullText): Expr {
    const operand = this.plain(test.operand);
    const ofOne = { ...test, operand: build.variable(ITEM) };
    const ways = this.cases(test, wordValues(test.selection)).map(({ when, scopes }) => {
      let onlyNodes = true;
      const matching = scopes.flatMap((scope) => {
        const items = this.valueOf(test.operand, scope);
        onlyNodes &&= areNodes(items);
        return items.filter((item) => this.evaluator.holds(ofOne, scope.bind(ITEM, [item])));
      });
      const nodes = matching.filter(isInDocument);
      const texts = new Set(matching.filter((item) => !isInDocument(item)).map(stringOf));
      const candidates = onlyNodes ? operand : build.filtered(operand, IS_NODE);
      const isListed = build.compare(
        build.call("string", build.CONTEXT),
        "=",
        build.sequence([...texts].map(build.stringLiteral)),
      );
      const found = [
        ...(nodes.length > 0 ? [this.among(candidates, "matching", nodes)] : []),
        ...(texts.size > 0 ? [build.filtered(operand, isListed)] : []),
      ];
      return build.allOf([...when, build.anyOf(found.map((each) => build.call("exists", each)))]);
    });
    return build.anyOf(ways);
  }

  /** The score in the first row whose variables and focus are those at hand; else the last, 0. */
  private score(expr: Expr): Expr {
    const scopes = this.scopes.get(expr) ?? [];
    const isLocal = (key: string): boolean =>
      scopes.some((scope) => scope.peek(key) !== this.evaluator.scope.peek(key));
    const inputs = [
      ...[...freeVariables(expr).values()]
        .filter((name) => isLocal(nameKey(name)))
        .map(build.variable),
      ...(traitsOf(expr).item ? [build.CONTEXT] : []),
    ];
    const rows = scopes
      .flatMap((scope) => this.valueOf(expr, scope).map((score) => ({ scope, score })))
      .filter(({ score }) => numberOf(atomize(score)) > 0);
    const inRow = (base: Expr): Expr => ({
      kind: "filter",
      base,
      predicates: [build.variable(ROW)],
    });
    const tests = inputs.map((input) => {
      const values = rows.map(({ scope }) => this.valueOf(input, scope));
      const isOneNode = scopes.every((scope) => {
        const value = this.valueOf(input, scope);
        return value.length === 1 && isInDocument(value[0]);
      });
      return isOneNode
        ? build.compare(
            input,
            "is",
            inRow(this.declared("scored", addressesOf(values.flat(), this.context))),
          )
        : build.compare(
            keyExpr(input),
            "=",
            inRow(build.sequence(values.map(keyOf).map(build.stringLiteral))),
          );
    });
    const [first, last] = [1, rows.length].map(build.numberLiteral);
    const numbers = build.forClause(ROW, {
      kind: "range",
      operator: "to",
      left: first,
      right: last,
    });
    const score = scoreAt(
      rows.map(({ score }) => score),
      build.variable(ROW),
    );
    const found = build.flwor([numbers], build.allOf(tests), score);
    const none = build.cast(build.numberLiteral(0), "float");
    return { kind: "filter", base: build.sequence([found, none]), predicates: [first] };
  }
}
