import { numericValues } from "../tree/numeric-values.js";
import type { NodeId, NodeList, Tree, ValueIndex } from "../tree/tree.js";

/** A value index made the obvious way. */
export function plainValues(tree: Tree, nodes: NodeList): ValueIndex {
  const ids = new Map<string, number>();
  const entries: { value: string; nodes: NodeId[] }[] = [];
  for (const node of nodes) {
    const value = tree.stringValue(node);
    const id = ids.get(value) ?? entries.push({ value, nodes: [] }) - 1;
    ids.set(value, id);
    entries[id].nodes.push(node);
  }
  const index: ValueIndex = {
    size: entries.length,
    value: (id) => entries[id].value,
    find: (value) => ids.get(value) ?? -1,
    count: (id) => entries[id].nodes.length,
    nodes: (id) => Int32Array.from(entries[id].nodes),
    numeric: () => numericValues(index),
  };
  return index;
}
