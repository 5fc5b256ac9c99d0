// $s[position() <= $n]  →  subsequence($s, 1, $n), and $s[$n]  →  the nth, without a look at the others
import type { Expr } from "../../model/expressions.js";
import { FN_NAMESPACE } from "../../model/names.js";
import type { Compiler } from "../compile/compiler.js";
import { positionIn, type Sieve } from "../compile/predicates.js";
import { isTrue, numberOf, XmlNode } from "../items.js";
import { conditionsOn } from "./conditions.js";
import { traitsOf } from "./traits.js";

function isSameForAll(expr: Expr): boolean {
  const { item, root, position, repeatable } = traitsOf(expr);
  return repeatable && !item && !root && !position;
}

/** A quicker sieve that falls back on `plain`, or else `plain` itself. */
export function byPosition(predicate: Expr, plain: Sieve, compiler: Compiler): Sieve {
  if (isSameForAll(predicate)) return computedOnce(predicate, compiler);
  const condition = conditionsOn([predicate], isSameForAll).at(0);
  if (!condition) return plain;
  const { key, operator, probe } = condition;
  const isPosition =
    key.kind === "call" && key.name.uri === FN_NAMESPACE && key.name.local === "position";
  if (!isPosition || typeof operator === "function" || operator === "!=") return plain;
  const run = compiler.run(probe);
  return (candidates, itemOf, scope, enough) => {
    const { length } = candidates;
    if (length === 0) return candidates;
    const [bound, other] = run(scope.focused(itemOf(candidates[0]), 1, length));
    if (!bound || other || bound instanceof XmlNode || bound.type !== "integer")
      return plain(candidates, itemOf, scope, enough);
    const first = operator.startsWith("<") ? 1 : numberOf(bound) + Number(operator === ">");
    const last = operator.startsWith(">") ? length : numberOf(bound) - Number(operator === "<");
    const kept = [];
    for (let i = Math.max(first, 1); i <= Math.min(last, length); i++) kept.push(candidates[i - 1]);
    return kept;
  };
}

function computedOnce(predicate: Expr, compiler: Compiler): Sieve {
  const run = compiler.run(predicate);
  return (candidates, itemOf, scope) => {
    const { length } = candidates;
    if (length === 0) return candidates;
    const value = run(scope.focused(itemOf(candidates[0]), 1, length), 2);
    const position = positionIn(value);
    if (position === undefined) return isTrue(value) ? candidates : [];
    return position >= 1 && position <= length ? [candidates[position - 1]] : [];
  };
}
