// `ftcontains`, `judgeRel` and `mf:select`.
import type { Call, Expr } from "../../model/expressions.js";
import { wordValues, type FullText } from "../../model/full-text.js";
import { located, type Compiler, type Run, type Test } from "../compile/compiler.js";
import { fail } from "../fail.js";
import { areNodes, stringOf, type Item, type Sequence } from "../items.js";
import type { Scope } from "../scope.js";
import { namedBy } from "./identifiers.js";
import { matches, relevanceOf, searchOf, type Relevance } from "./search.js";

/** What a full-text test says of one item of its operand. */
interface Verdicts {
  readonly matches: (item: Item) => boolean;
  readonly relevance: (item: Item) => Relevance;
}

/** `make` of the strings of `values`; made anew only when those change. */
function perStrings<T>(
  values: readonly Expr[],
  compiler: Compiler,
  make: (strings: readonly string[][]) => T,
): (scope: Scope) => T {
  for (const value of values) compiler.hoist(value);
  const runs = values.map((value) => compiler.run(value));
  let last: { sequences: Sequence[]; key: string; made: T } | undefined;
  return (scope) => {
    const sequences = runs.map((run) => run(scope));
    if (last?.sequences.every((each, i) => each === sequences[i])) return last.made;
    const strings = sequences.map((sequence) => sequence.map(stringOf));
    const key = JSON.stringify(strings);
    last = { sequences, key, made: last?.key === key ? last.made : make(strings) };
    return last.made;
  };
}

export function compileVerdicts(
  { selection, judged }: FullText,
  compiler: Compiler,
): (scope: Scope) => Verdicts {
  if (judged) {
    const isJudged = namedBy(judged, compiler.runtime);
    const verdicts: Verdicts = { matches: isJudged, relevance: (item) => Number(isJudged(item)) };
    return () => verdicts;
  }
  const values = wordValues(selection);
  return perStrings(values, compiler, (strings): Verdicts => {
    const search = searchOf(selection, (value) => strings[values.indexOf(value)]);
    return {
      matches: (item) => matches(search, item),
      relevance: (item) => relevanceOf(search, item),
    };
  });
}

export function compileFullText(expr: FullText, compiler: Compiler): Test {
  const { runtime } = compiler;
  const operand = compiler.run(expr.operand);
  const verdicts = compileVerdicts(expr, compiler);
  return located(expr, (scope) => {
    const items = operand(scope);
    runtime.tick(items.length);
    runtime.host.observe?.(expr, scope);
    return items.length > 0 && items.some(verdicts(scope).matches);
  });
}

export function compileSelect(call: Call, compiler: Compiler): Run {
  const { runtime } = compiler;
  const candidates = compiler.run(call.args[0]);
  const selected = perStrings([call.args[1]], compiler, ([ids]) => namedBy(ids, runtime));
  return located(call, (scope) => {
    const items = candidates(scope);
    if (!areNodes(items)) {
      const hint = 'Write `[mf:select(., ("id1", "id2"))]` after a step of a path.';
      fail("XPTY0004", "mf:select() selects among nodes.", hint);
    }
    runtime.host.observe?.(call, scope);
    return items.filter(selected(scope));
  });
}
