// How many words come before each node. A node's words are `before(node) .. before(end(node))`.
//
// Nodes are taken in blocks of 16. A block has its first offset in full, and its nodes add one
// byte each to that. The few blocks with more words than a byte can count list full offsets.
import type { Columns } from "../../tree/derived.js";
import type { NodeId } from "../../tree/tree.js";
import { IntList, seek } from "./lists.js";

const BLOCK_BITS = 4;
const BLOCK_NODES = 1 << BLOCK_BITS;
const BLOCK_MASK = BLOCK_NODES - 1;
const NARROW = -1;

export interface OffsetArrays {
  /** By block: the words before it. */
  readonly blockStarts: Int32Array;
  /** By block: where it starts in `wideOffsets`, or -1. */
  readonly wideBlocks: Int32Array;
  /** By node: the words before it within its block. */
  readonly narrowOffsets: Uint8Array;
  readonly wideOffsets: Int32Array;
}

export class OffsetWriter {
  private readonly blockStarts: Int32Array;
  private readonly wideBlocks: Int32Array;
  private readonly narrowOffsets: Uint8Array;
  private readonly wideOffsets = new IntList();
  private readonly block = new Int32Array(BLOCK_NODES);
  private nodes = 0;

  constructor(nodeCount: number) {
    // The end of the last node has an offset too.
    const blocks = (nodeCount >>> BLOCK_BITS) + 1;
    this.blockStarts = new Int32Array(blocks);
    this.wideBlocks = new Int32Array(blocks).fill(NARROW);
    this.narrowOffsets = new Uint8Array(blocks * BLOCK_NODES);
  }

  /** The offset of the next node. */
  add(offset: number): void {
    const { block } = this;
    block[this.nodes++ & BLOCK_MASK] = offset;
    if ((this.nodes & BLOCK_MASK) !== 0) return;
    const first = this.nodes - BLOCK_NODES;
    this.blockStarts[first >>> BLOCK_BITS] = block[0];
    if (offset - block[0] <= 0xff) {
      for (let i = 0; i < BLOCK_NODES; i++) this.narrowOffsets[first + i] = block[i] - block[0];
    } else {
      this.wideBlocks[first >>> BLOCK_BITS] = this.wideOffsets.length;
      for (const each of block) this.wideOffsets.push(each);
    }
  }

  finish(wordCount: number): OffsetArrays {
    while (this.nodes < this.narrowOffsets.length) this.add(wordCount);
    const { blockStarts, wideBlocks, narrowOffsets } = this;
    return { blockStarts, wideBlocks, narrowOffsets, wideOffsets: this.wideOffsets.view().slice() };
  }
}

export class WordOffsets {
  private readonly arrays: OffsetArrays;

  constructor({ blockStarts, wideBlocks, narrowOffsets, wideOffsets }: Columns<OffsetArrays>) {
    this.arrays = {
      blockStarts: blockStarts.all(),
      wideBlocks: wideBlocks.all(),
      narrowOffsets: narrowOffsets.all(),
      wideOffsets: wideOffsets.all(),
    };
  }

  before(node: NodeId): number {
    const { blockStarts, wideBlocks, narrowOffsets, wideOffsets } = this.arrays;
    const wide = wideBlocks[node >>> BLOCK_BITS];
    return wide === NARROW
      ? blockStarts[node >>> BLOCK_BITS] + narrowOffsets[node]
      : wideOffsets[wide + (node & BLOCK_MASK)];
  }

  /** The text node or attribute in which the word at `position` starts; it is not before `from`. */
  nodeAt(position: number, from: NodeId = 0): NodeId {
    const block = seek(this.arrays.blockStarts, position + 1, from >>> BLOCK_BITS) - 1;
    let node = block << BLOCK_BITS;
    for (let stride = BLOCK_NODES / 2; stride > 0; stride >>>= 1) {
      if (this.before(node + stride) <= position) node += stride;
    }
    return node;
  }
}
