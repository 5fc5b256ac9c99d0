import type { NodeId, NodeList, SummaryPath } from "./tree.js";

/** The first index of ascending `values` that holds `target` or more. */
export function lowerBound(values: ArrayLike<number>, target: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The nodes at `path` that are `ancestor` or lie under it. */
export function nodesUnder(path: SummaryPath, ancestor: NodeId): NodeList {
  const nodes = path.collection.nodesAt(path);
  return nodes.subarray(
    lowerBound(nodes, ancestor),
    lowerBound(nodes, path.collection.end(ancestor)),
  );
}
