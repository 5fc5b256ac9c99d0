// The positional word index. Words are numbered in document order, so a node's words are a range
// of positions, and one list of positions for each word serves elements of every size.
import { entryOf, oncePer } from "../../hierarchy/caching.js";
import type { Collection, NodeId, SummaryPath } from "../../tree/tree.js";
import { buildIndex, type IndexArrays, type Layer, type Reading } from "./build.js";
import { WordOffsets } from "./offsets.js";
import { Postings } from "./postings.js";

const USUAL_READING: Reading = { skipped: new Set(), breaking: new Set(), joining: new Set() };

export class WordIndex {
  readonly offsets: WordOffsets;
  readonly postings: Postings;

  constructor(
    readonly collection: Collection,
    private readonly arrays: IndexArrays,
  ) {
    this.offsets = new WordOffsets(arrays);
    this.postings = new Postings(arrays);
  }

  /** The position of the node's first word. */
  start(node: NodeId): number {
    return this.offsets.before(node);
  }

  /** The position after its last. */
  end(node: NodeId): number {
    return this.offsets.before(this.collection.end(node));
  }

  wordsAt(path: SummaryPath): number {
    return this.arrays.pathWords[path.id];
  }
}

const indexesOf = oncePer<Collection, Map<string, WordIndex>>(() => new Map());

/** Built on first use. */
export function wordIndex(
  collection: Collection,
  layer: Layer,
  reading = USUAL_READING,
): WordIndex {
  const { skipped, breaking, joining } = reading;
  const key = [layer, ...[skipped, breaking, joining].map((ids) => [...ids].join())].join("/");
  return entryOf(
    indexesOf(collection),
    key,
    () => new WordIndex(collection, buildIndex(collection, layer, reading)),
  );
}

/** The layer that has the words of the nodes at `path`. */
export function layerOf({ kind }: SummaryPath): Layer {
  return kind === "attribute" ? kind : "text";
}
