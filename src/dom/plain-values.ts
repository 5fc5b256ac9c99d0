import { numericValues } from "../tree/numeric-values.js";
import type { NodeId, SummaryPath, ValueIndex } from "../tree/tree.js";
import { utf8Of } from "../xml/bytes.js";

/** A value index made the obvious way. */
export function plainValues(path: SummaryPath): ValueIndex {
  const { collection } = path;
  const ids = new Map<string, number>();
  const entries: { value: string; nodes: NodeId[] }[] = [];
  for (const node of collection.nodesAt(path)) {
    const value = collection.stringValue(node);
    const id = ids.get(value) ?? entries.push({ value, nodes: [] }) - 1;
    ids.set(value, id);
    entries[id].nodes.push(node);
  }
  const index: ValueIndex = {
    path,
    size: entries.length,
    value: (id) => entries[id].value,
    find: (value) => ids.get(value) ?? -1,
    containing: (part) => [...entries.keys()].filter((id) => entries[id].value.includes(part)),
    count: (id) => entries[id].nodes.length,
    nodes: (id) => Int32Array.from(entries[id].nodes),
    numeric: () => numericValues(index),
    utf8: () => utf8Of([...ids.keys()]),
  };
  return index;
}
