// Looks keywords up among the nodes of a scope, and keeps the statistics of each tag there.
import { entryOf } from "../../hierarchy/caching.js";
import { stemOf } from "../../text/tokens.js";
import { lowerBound } from "../../tree/sorted.js";
import type { NodeId, SummaryPath } from "../../tree/tree.js";
import type { Context } from "../context.js";
import { populationOf, rarity, type Population } from "../words/bm25.js";
import { formTest } from "../words/forms.js";
import { Occurrences, type Holders } from "../words/occurrences.js";
import type { WordIndex } from "../words/word-index.js";
import { keyOf, type SoughtWord } from "./keywords.js";
import { hasPartOfSpeech } from "./parts-of-speech.js";

const HEADING = /^(?:.*[-_:])?(?:title|head|heading|h[1-6])$/i;
const OUTSIDE = -1;

export interface Found extends Holders {
  readonly occurrences: Occurrences;
  /** How many of each count are in the node's own heading. */
  readonly inHeading: Int32Array;
}

export class Finder {
  /** By tag. */
  readonly populations: readonly Population[];
  /** By summary path: the number of its tag. */
  private readonly tagOfPath: Int32Array;
  /** By summary path: 1 for a heading of a path in the scope. */
  private readonly isHeading: Uint8Array;
  private readonly counted: Int32Array;
  private readonly positions = new Map<string, Int32Array>();

  constructor(
    readonly index: WordIndex,
    pathsByTag: readonly (readonly SummaryPath[])[],
    private readonly context: Context,
  ) {
    const { rules, tags } = context;
    this.populations = pathsByTag.map((paths) => populationOf(index, paths));
    this.tagOfPath = new Int32Array(rules.pathCount).fill(OUTSIDE);
    this.isHeading = new Uint8Array(rules.pathCount);
    this.counted = this.tagOfPath.slice();
    pathsByTag.forEach((paths, tag) => {
      for (const { id, children } of paths) {
        this.counted[id] = this.tagOfPath[id] = tag;
        for (const child of children) {
          if (child.kind !== "element" || !HEADING.test(tags.labelOf(child))) continue;
          this.counted[child.id] = this.isHeading[child.id] = 1;
        }
      }
    });
  }

  find(words: readonly SoughtWord[]): Found {
    this.context.checkTime();
    const { collection } = this.index;
    const occurrences = new Occurrences(
      this.index,
      words.map((word) => entryOf(this.positions, keyOf(word), () => this.positionsOf(word))),
    );
    const { nodes, counts } = occurrences.holders(this.counted);
    const inHeading = new Int32Array(nodes.length);
    // Headings that are not in the scope themselves are counted into their parents, and dropped.
    let kept = 0;
    for (let at = 0; at < nodes.length; at++) {
      const { id } = collection.pathOf(nodes[at]);
      if (this.isHeading[id] === 1) {
        const parent = collection.parent(nodes[at]);
        const place =
          nodes[kept - 1] === parent ? kept - 1 : lowerBound(nodes.subarray(0, kept), parent);
        inHeading[place] += counts[at];
      }
      if (this.tagOfPath[id] === OUTSIDE) continue;
      nodes[kept] = nodes[at];
      counts[kept++] = counts[at];
    }
    return { occurrences, nodes: nodes.subarray(0, kept), counts, inHeading };
  }

  /** By tag: how rare it is to be one of `nodes`. */
  rarities(nodes: Int32Array): number[] {
    const holders = new Int32Array(this.populations.length);
    for (let at = 0; at < nodes.length; at++) holders[this.tagOf(nodes[at])]++;
    return this.populations.map((population, tag) => rarity(population, holders[tag]));
  }

  tagOf(node: NodeId): number {
    return this.tagOfPath[this.index.collection.pathOf(node).id];
  }

  lengthOf(node: NodeId): number {
    return this.index.end(node) - this.index.start(node);
  }

  private positionsOf({ spelling, options, partOfSpeech }: SoughtWord): Int32Array {
    const positions = this.index.postings.positions(stemOf(spelling), formTest(spelling, options));
    if (partOfSpeech === undefined) return positions;
    return positions.filter((position) => {
      this.context.checkTime();
      return hasPartOfSpeech(this.index, position, partOfSpeech);
    });
  }
}
