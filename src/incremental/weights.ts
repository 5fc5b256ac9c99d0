// How many values meet a condition is most of the work of relaxing, and an edit elsewhere leaves it be.
import type { Context } from "../relax/context.js";
import type { Wanted } from "../relax/plan/plan.js";
import { stringOf, typeOf, type Atomic } from "../xquery/items.js";
import type { Memory } from "./memory.js";
import { fingerprint, type Remembered } from "./stages.js";

function describe(wanted: Wanted): unknown {
  const typed = (value: Atomic): string[] => [typeOf(value), stringOf(value)];
  if (wanted.kind === "concept") return [wanted.hierarchy.name, wanted.name];
  return wanted.kind === "value" ? [typed(wanted.value)] : [wanted.low, wanted.high].map(typed);
}

export function countsIn(memory: Memory<Remembered>): NonNullable<Context["recallCount"]> {
  return ({ operator, choices, search, side }, { paths }, setting, count) => {
    if (paths.length === 0) return count();
    const key = fingerprint([
      operator,
      choices.map(({ wanted }) => wanted.map(describe)),
      search,
      side.hierarchy?.name,
      paths.map(({ collection, id }) => [collection.order, id]),
      setting,
    ]);
    const known = memory.get(key);
    if (typeof known === "number") return known;
    const counted = count();
    memory.add(key, counted, 0);
    return counted;
  };
}
