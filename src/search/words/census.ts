// Which of the nodes at some summary paths hold a word or phrase, and how often.
// Each occurrence climbs the tree, so nothing is touched but what the query needs.
import { NO_NODE, type NodeId, type SummaryPath } from "../../tree/tree.js";
import { seek } from "./lists.js";
import type { Occurrences } from "./occurrences.js";
import type { WordIndex } from "./word-index.js";

const FIRST_ROOM = 64;

/** Nodes in document order, each with its count, its length in words and the number of its path. */
class Holders {
  size = 0;
  nodes = new Int32Array(FIRST_ROOM);
  counts = new Int32Array(FIRST_ROOM);
  lengths = new Int32Array(FIRST_ROOM);
  paths = new Int32Array(FIRST_ROOM);

  add(node: NodeId, count: number, length: number, path: number): void {
    if (this.size === this.nodes.length) this.grow();
    const at = this.size++;
    this.nodes[at] = node;
    this.counts[at] = count;
    this.lengths[at] = length;
    this.paths[at] = path;
  }

  private grow(): void {
    for (const column of ["nodes", "counts", "lengths", "paths"] as const) {
      const larger = new Int32Array(this.size * 2);
      larger.set(this[column]);
      this[column] = larger;
    }
  }
}

export class Census {
  private readonly isCounted: Uint8Array;
  private readonly found = new Holders();

  constructor(
    private readonly index: WordIndex,
    paths: readonly SummaryPath[],
  ) {
    this.isCounted = new Uint8Array(index.pathCount);
    for (const { id } of paths) this.isCounted[id] = 1;
  }

  /** The result is lent until the next call: fresh memory costs as much as the counting. */
  holders({ starts, width }: Occurrences): Holders {
    const { index, isCounted, found: holders } = this;
    const { collection, offsets } = index;
    const line: NodeId[] = [];
    holders.size = 0;
    let previous = NO_NODE;
    for (let at = 0; at < starts.length;) {
      const leaf = offsets.nodeAt(starts[at], Math.max(previous, 0));
      // The ancestors that start before the previous leaf hold that too, and have been counted.
      let depth = 0;
      for (let node = leaf; node > previous; node = collection.parent(node)) {
        if (isCounted[collection.pathOf(node).id] === 1) line[depth++] = node;
      }
      while (depth-- > 0) {
        const node = line[depth];
        const end = index.end(node);
        const count = seek(starts, end - width + 1, at) - at;
        if (count > 0)
          holders.add(node, count, end - index.start(node), collection.pathOf(node).id);
      }
      previous = leaf;
      at = seek(starts, offsets.before(leaf + 1), at + 1);
    }
    return holders;
  }
}
