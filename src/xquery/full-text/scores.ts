// The value of a score variable.
import * as build from "../../model/build.js";
import type { Expr } from "../../model/expressions.js";
import type { Score } from "../../model/full-text.js";
import { located, type Compiler, type Run } from "../compile/compiler.js";
import { floatItem, type Item } from "../items.js";
import type { Scope } from "../scope.js";
import { testsOfItem } from "./score-clauses.js";
import { ofAll, ofAny, type Relevance } from "./search.js";
import { compileVerdicts } from "./tests.js";

export function compileScore(expr: Score, compiler: Compiler): Run {
  const relevance = compileRelevance(expr.operand, compiler);
  return located(expr, (scope) => {
    compiler.runtime.host.observe?.(expr, scope);
    return [floatItem(relevance(scope) ?? 1)];
  });
}

function best(items: readonly Item[], relevanceOf: (item: Item) => Relevance): Relevance {
  let most: Relevance = 0;
  for (const item of items) {
    const relevance = relevanceOf(item);
    if (most ? (relevance ?? 0) > most : relevance !== 0) most = relevance;
  }
  return most;
}

function compileRelevance(expr: Expr, compiler: Compiler): (scope: Scope) => Relevance {
  if (expr.kind === "and" || expr.kind === "or") {
    const parts = expr.operands.map((operand) => compileRelevance(operand, compiler));
    const combine = expr.kind === "and" ? ofAll : ofAny;
    return (scope) => combine(parts.map((part) => part(scope)));
  }
  if (expr.kind === "full-text") {
    const operand = compiler.run(expr.operand);
    const verdicts = compileVerdicts(expr, compiler);
    return (scope) => best(operand(scope), verdicts(scope).relevance);
  }
  const ofItem = testsOfItem(expr);
  if (ofItem) {
    const run = compiler.run(expr);
    const relevance = compileRelevance(ofItem, compiler);
    return (scope) => best(run(scope), (item) => relevance(scope.focused(item)));
  }
  const mayBeSeveral = ["variable", "sequence", "range", "flwor"].includes(expr.kind);
  const test = compiler.test(mayBeSeveral ? build.call("exists", expr) : expr);
  return (scope) => (test(scope) ? undefined : 0);
}
