import { parseDouble } from "../text/doubles.js";
import type { NumericValues, ValueIndex } from "./tree.js";

const FIRST_OF_DOUBLE = new Set(Buffer.from(" \t\n\r+-.0123456789I"));

/** What `ValueIndex.numeric` returns. */
export function numericValues(index: ValueIndex): NumericValues {
  const { text, starts } = index.utf8();
  return inNumericOrder(index.size, (id) => {
    const number = FIRST_OF_DOUBLE.has(text[starts[id]]) ? parseDouble(index.value(id)) : undefined;
    return Number.isNaN(number) ? undefined : number;
  });
}

/** Those of `size` values that `read` makes a number of. Equal numbers keep their order. */
export function inNumericOrder(
  size: number,
  read: (id: number) => number | undefined,
): NumericValues {
  const byId = new Float64Array(size);
  const ids: number[] = [];
  for (let id = 0; id < size; id++) {
    const number = read(id);
    if (number === undefined) continue;
    byId[id] = number;
    ids.push(id);
  }
  ids.sort((a, b) => byId[a] - byId[b] || a - b);
  return { numbers: Float64Array.from(ids, (id) => byId[id]), ids: Int32Array.from(ids) };
}
