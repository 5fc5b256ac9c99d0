// `--var max=50` binds text, and XQuery would compare `$b/price < $max` letter by letter.
import * as build from "../../model/build.js";
import type { Expr } from "../../model/expressions.js";
import { nameKey } from "../../model/names.js";
import { mapChildren } from "../../model/walk.js";
import { atomize, numberOf, type Sequence } from "../../xquery/items.js";

const ORDERINGS = ["<", "<=", ">", ">="];

/** The variables that were given as text that is a number. */
export function numeralsAmong(variables: ReadonlyMap<string, Sequence>): Set<string> {
  const isNumeral = (value: Sequence): boolean =>
    value.length === 1 &&
    atomize(value[0]).type === "untypedAtomic" &&
    Number.isFinite(numberOf(atomize(value[0])));
  return new Set([...variables].filter(([, value]) => isNumeral(value)).map(([key]) => key));
}

/** `$b/price < $max` → `$b/price < number($max)`, and the same for the ends of a range. */
export function withNumerals(expr: Expr, numerals: ReadonlySet<string>, isBound = false): Expr {
  if (numerals.size === 0) return expr;
  if (expr.kind === "variable")
    return isBound && numerals.has(nameKey(expr.name)) ? build.call("number", expr) : expr;
  const isMark = expr.kind === "approximate" || expr.kind === "fixed";
  const takesBounds =
    expr.kind === "interval" || (expr.kind === "comparison" && ORDERINGS.includes(expr.operator));
  return mapChildren(expr, (child, { binds }) => {
    const visible = new Set(
      [...numerals].filter((key) => !binds.some((name) => nameKey(name) === key)),
    );
    return withNumerals(child, visible, takesBounds || (isMark && isBound));
  });
}
