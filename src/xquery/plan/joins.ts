// for $p in P, $t in T where $t/@by = $p/@id  →  T hashed by @by once, and looked up for each $p
import type { Expr } from "../../model/expressions.js";
import type { Compiler } from "../compile/compiler.js";
import { unlessError } from "../fail.js";
import type { Atomic, Item, Sequence } from "../items.js";
import type { Scope } from "../scope.js";
import { conditionsOn, operandOf, type Condition } from "./conditions.js";
import { FEWEST_WORTH_TABLE, KeyTable } from "./key-table.js";
import { ignoresCandidate, traitsOf } from "./traits.js";

/** The items of a source that meet a condition; undefined when a loop must find them. */
export type Join = (scope: Scope) => Sequence | undefined;

/**
 * The key must depend on nothing but the item that `enter` puts in scope. A table is built only
 * when the same source comes a second time.
 */
export function compileJoin(
  source: Expr,
  condition: Condition,
  enter: (scope: Scope, item: Item) => Scope,
  compiler: Compiler,
): Join | undefined {
  const { key, operator, probe } = condition;
  if (typeof operator === "function" || operator === "!=") return undefined;
  if (!ignoresCandidate(source) || !traitsOf(key).repeatable) return undefined;
  compiler.hoist(source);
  const { runtime } = compiler;
  const [runSource, runKey, runProbe] = [source, key, probe].map((expr) => compiler.run(expr));
  const tableOf = (items: Sequence, scope: Scope): KeyTable => {
    const keys: Atomic[] = [];
    const rows: number[] = [];
    items.forEach((item, row) => {
      runtime.tick();
      for (const each of operandOf(condition, runKey(enter(scope, item)))) {
        keys.push(each);
        rows.push(row);
      }
    });
    return new KeyTable(keys, rows, runtime);
  };
  let last: Sequence | undefined;
  /** Null if a key raised an error, which the loop will then raise in its turn. */
  let table: KeyTable | null | undefined;
  return (scope) => {
    const items = runSource(scope);
    if (items.length < FEWEST_WORTH_TABLE) return undefined;
    if (items !== last) {
      last = items;
      return (table = undefined);
    }
    if (table === undefined) table = unlessError(() => tableOf(items, scope)) ?? null;
    const probes = table && unlessError(() => operandOf(condition, runProbe(scope)));
    const rows = probes && table?.matching(operator, probes);
    if (!rows) return undefined;
    const matches = new Array<Item>(rows.length);
    for (let i = 0; i < rows.length; i++) matches[i] = items[rows[i]];
    return matches;
  };
}

/** The same for the first predicate of a filter: `$items[@id = $wanted]`. */
export function filterJoin(base: Expr, predicate: Expr, compiler: Compiler): Join | undefined {
  const condition = compiler.runtime.plans ? filterCondition(predicate) : undefined;
  return condition && compileJoin(base, condition, (scope, item) => scope.focused(item), compiler);
}

/** A predicate as a comparison whose key depends on the candidate alone. */
export function filterCondition(predicate: Expr): Condition | undefined {
  return conditionsOn([predicate], (expr) => ignoresCandidate(expr) && !traitsOf(expr).root).find(
    ({ key, operator }) => {
      const { variables, position, size } = traitsOf(key);
      return typeof operator === "string" && variables.size === 0 && !position && !size;
    },
  );
}
