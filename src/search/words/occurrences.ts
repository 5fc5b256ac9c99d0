// Where a word or a phrase stands, and which nodes hold it.
import { lowerBound } from "../../tree/sorted.js";
import { NO_NODE, type NodeId } from "../../tree/tree.js";
import { IntList, intersection, NO_NUMBERS, seek } from "./lists.js";
import type { WordIndex } from "./word-index.js";

/** Nodes in document order, and how often each holds something. */
export interface Holders {
  readonly nodes: Int32Array;
  readonly counts: Int32Array;
}

export class Occurrences {
  /** The position of the first word of each. */
  readonly starts: Int32Array;
  /** The number of words in each. */
  readonly width: number;

  /** `words` has the positions of each word of the phrase. */
  constructor(
    readonly index: WordIndex,
    words: readonly Int32Array[],
  ) {
    this.width = words.length;
    let starts = words.at(0) ?? NO_NUMBERS;
    for (let i = 1; i < words.length; i++) starts = intersection(starts, words[i], i);
    this.starts = starts;
  }

  /** The starts of those that lie wholly in `node`. */
  within(node: NodeId): Int32Array {
    const { starts, index, width } = this;
    const first = lowerBound(starts, index.start(node));
    return starts.subarray(first, seek(starts, index.end(node) - width + 1, first));
  }

  /** The nodes that hold any, among those whose summary path has an entry of 0 or more. */
  holders(byPath: Int32Array): Holders {
    const { starts, index, width } = this;
    const { collection, offsets } = index;
    const nodes = new IntList();
    const counts = new IntList();
    const line: NodeId[] = [];
    let previous = NO_NODE;
    for (let at = 0; at < starts.length;) {
      const leaf = offsets.nodeAt(starts[at], Math.max(previous, 0));
      // The ancestors that start before the previous leaf hold that too, and have been counted.
      let depth = 0;
      for (let node = leaf; node > previous; node = collection.parent(node)) {
        if (byPath[collection.pathOf(node).id] >= 0) line[depth++] = node;
      }
      while (depth-- > 0) {
        const count = seek(starts, index.end(line[depth]) - width + 1, at) - at;
        if (count === 0) break;
        nodes.push(line[depth]);
        counts.push(count);
      }
      previous = leaf;
      at = seek(starts, offsets.before(leaf + 1), at + 1);
    }
    return { nodes: nodes.view(), counts: counts.view() };
  }
}
