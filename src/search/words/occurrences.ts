// Where a word or a phrase stands.
import { lowerBound } from "../../tree/sorted.js";
import type { NodeId } from "../../tree/tree.js";
import { intersection, NO_NUMBERS, seek } from "./lists.js";
import type { WordIndex } from "./word-index.js";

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
}
