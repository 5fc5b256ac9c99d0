import type { NodeId, SummaryPath } from "../tree/tree.js";
import { ByteList } from "../xml/bytes.js";
import { ROW_MASK, type NodeTable } from "./table.js";

/** Points at a node's string value as UTF-8: `start .. end` in `bytes`, until it is moved. */
export class ValueCursor {
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  end = 0;
  private readonly joined = new ByteList();

  /** By path: 1 for text. */
  private readonly texts: Uint8Array;

  constructor(
    private readonly table: NodeTable,
    paths: readonly SummaryPath[],
  ) {
    this.texts = Uint8Array.from(paths, ({ kind }) => Number(kind === "text"));
  }

  moveTo(node: NodeId): void {
    const { table } = this;
    const end = table.end(node);
    // An empty element's own text is empty, as its value is.
    if (end === node + 1) return this.pointAtOwnText(node);
    let first = node + 1;
    while (first < end - 1 && !this.isText(first)) first++;
    if (first === end - 1 && this.isText(first)) this.pointAtOwnText(first);
    else this.join(first, end);
  }

  private isText(node: NodeId): boolean {
    return this.texts[this.table.path(node)] === 1;
  }

  private pointAtOwnText(node: NodeId): void {
    const { text, textStart } = this.table.segmentWithText(node);
    this.bytes = text;
    this.start = textStart[node & ROW_MASK];
    this.end = textStart[(node & ROW_MASK) + 1];
  }

  private join(from: NodeId, to: NodeId): void {
    const { joined } = this;
    joined.length = 0;
    for (let node = from; node < to; node++) {
      if (!this.isText(node)) continue;
      this.pointAtOwnText(node);
      joined.append(this.bytes, this.start, this.end);
    }
    this.bytes = joined.bytes;
    this.start = 0;
    this.end = joined.length;
  }
}
