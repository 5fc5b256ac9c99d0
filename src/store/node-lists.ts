// The nodes of each path. Finding one path's takes a pass over the table, so a pass serves many.
import type { NodeList, SummaryPath } from "../tree/tree.js";
import { SEGMENT_ROWS, type NodeTable } from "./table.js";

/** All of a table of some 400 MB of XML. Beyond that, memory is dearer than another pass. */
const NODES_A_PASS = 2 ** 25;

/** `paths`, which are in the order of their numbers, cut into the stretches that one pass serves. */
export function batchesOf(paths: readonly SummaryPath[]): SummaryPath[][] {
  const batches: SummaryPath[][] = [];
  let nodes = Infinity;
  for (const path of paths) {
    if ((nodes += path.count) > NODES_A_PASS) {
      batches.push([]);
      nodes = path.count;
    }
    batches[batches.length - 1].push(path);
  }
  return batches;
}

export class NodeLists {
  private readonly lists = new Map<SummaryPath, NodeList>();

  constructor(
    private readonly table: NodeTable,
    private readonly paths: readonly SummaryPath[],
  ) {}

  of(path: SummaryPath): NodeList {
    if (!this.lists.has(path)) {
      for (const batch of batchesOf(this.paths)) if (batch.includes(path)) this.gather(batch);
    }
    return this.lists.get(path) as NodeList;
  }

  private gather(batch: readonly SummaryPath[]): void {
    const { table } = this;
    const next = new Int32Array(this.paths.length).fill(-1);
    let total = 0;
    for (const { id, count } of batch) {
      next[id] = total;
      total += count;
    }
    const nodes = new Int32Array(total);
    for (let first = 0; first < table.size; first += SEGMENT_ROWS) {
      const rows = Math.min(SEGMENT_ROWS, table.size - first);
      scatter(table.segmentOf(first).path.subarray(0, rows), first, next, nodes);
    }
    for (const path of batch) {
      this.lists.set(path, nodes.subarray(next[path.id] - path.count, next[path.id]));
    }
  }
}

function scatter(paths: ArrayLike<number>, first: number, next: Int32Array, nodes: NodeList): void {
  for (let row = 0; row < paths.length; row++) {
    if (next[paths[row]] >= 0) nodes[next[paths[row]]++] = first + row;
  }
}
