import type { ValueIndex } from "./tree.js";

const DOUBLE = /^[ \t\n\r]*(?:([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)|(-?)INF)[ \t\n\r]*$/;

/** What `ValueIndex.numeric` returns. Equal numbers keep the order of their values. */
export function numericValues(index: ValueIndex): ReturnType<ValueIndex["numeric"]> {
  const byId = new Float64Array(index.size);
  const ids: number[] = [];
  for (let id = 0; id < index.size; id++) {
    const match = DOUBLE.exec(index.value(id));
    if (!match) continue;
    byId[id] = Number(match[1] ?? `${match[2]}Infinity`);
    ids.push(id);
  }
  ids.sort((a, b) => byId[a] - byId[b] || a - b);
  return { numbers: Float64Array.from(ids, (id) => byId[id]), ids: Int32Array.from(ids) };
}
