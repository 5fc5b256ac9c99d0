import { RlxError } from "../errors/error.js";
import type { NamespaceBinding } from "../model/expressions.js";
import type { NodeKind } from "../model/types.js";
import { DOCUMENT_PATH, SummaryBuilder } from "../tree/summary-builder.js";
import { NO_NODE, type Collection, type NodeId, type SourceDocument } from "../tree/tree.js";
import { ByteList } from "../xml/bytes.js";
import type { CollectionBuilder, Name } from "../xml/events.js";
import { IndexedCollection } from "./collection.js";
import { DeclaredNamespaces } from "./namespaces.js";
import { PathCache } from "./path-cache.js";
import { NodeTable, ROW_MASK, SEGMENT_BITS, SEGMENT_ROWS, type Segment } from "./table.js";

const MOST_NODES = 2 ** 31 - SEGMENT_ROWS;

/** Fills the node table from the reader's events. */
export class TableBuilder implements CollectionBuilder {
  private readonly summary = new SummaryBuilder();
  private readonly paths = new PathCache(this.summary);
  private readonly namespaces = new DeclaredNamespaces();
  private readonly documents: SourceDocument[] = [];
  private segment = emptySegment();
  private readonly segments = [this.segment];
  /** The text of the last segment, until that is full. */
  private readonly ownText = new ByteList();
  private size = 0;
  private parent = NO_NODE;
  private parentPath = DOCUMENT_PATH;
  /** The last row is text, and more may join it. */
  private inText = false;
  private pathsBeforeDocument = 1;

  startDocument(file: string | undefined): void {
    this.pathsBeforeDocument = this.summary.paths.length;
    this.parent = NO_NODE;
    this.open(DOCUMENT_PATH);
    this.documents.push({ node: this.parent, file });
  }

  endDocument(): void {
    this.segmentOf(this.parent).end[this.parent & ROW_MASK] = this.size;
  }

  discardDocument(): void {
    const [{ node: first }] = this.documents.splice(-1);
    for (let node = first; node < this.size; node++) {
      this.summary.paths[this.segmentOf(node).path[node & ROW_MASK]].count--;
    }
    this.summary.truncate(this.pathsBeforeDocument);
    this.paths.clear();
    this.namespaces.dropFrom(first);
    const segment = this.segmentOf(first);
    if (segment !== this.segment) {
      this.ownText.length = 0;
      this.ownText.append(segment.text, 0, segment.text.length);
    }
    this.ownText.length = segment.textStart[first & ROW_MASK];
    this.segments.length = (first >>> SEGMENT_BITS) + 1;
    this.segment = segment;
    this.size = first;
  }

  startElement(name: Name, declared: readonly NamespaceBinding[]): void {
    this.open(this.paths.element(this.parentPath, name));
    if (declared.length > 0) this.namespaces.add(this.parent, declared);
  }

  endElement(): void {
    const segment = this.segmentOf(this.parent);
    const row = this.parent & ROW_MASK;
    segment.end[row] = this.size;
    this.parent = segment.parent[row];
    this.parentPath = this.summary.paths[this.parentPath].parent;
    this.inText = false;
  }

  attribute(name: Name, bytes: Buffer, start: number, end: number): void {
    this.addRow(this.paths.attribute(this.parentPath, name));
    this.ownText.append(bytes, start, end);
  }

  text(bytes: Buffer, start: number, end: number): void {
    if (!this.inText) this.addRow(this.paths.text(this.parentPath));
    this.inText = true;
    this.ownText.append(bytes, start, end);
  }

  comment(bytes: Buffer, start: number, end: number): void {
    this.addRareRow("comment");
    this.ownText.append(bytes, start, end);
  }

  instruction(target: Name, bytes: Buffer, start: number, end: number): void {
    this.addRareRow("processing-instruction", target);
    this.ownText.append(bytes, start, end);
  }

  finish(): Collection {
    this.seal();
    const table = new NodeTable(this.segments, this.size);
    return new IndexedCollection(table, this.summary, this.namespaces, this.documents);
  }

  private open(path: number): void {
    this.addRow(path);
    this.parent = this.size - 1;
    this.parentPath = path;
  }

  private addRareRow(kind: NodeKind, name?: Name): void {
    this.addRow(this.summary.childOf(this.parentPath, kind, name?.qname));
  }

  private addRow(path: number): void {
    if (this.size >>> SEGMENT_BITS === this.segments.length) this.nextSegment();
    const { segment } = this;
    const row = this.size++ & ROW_MASK;
    segment.path[row] = path;
    segment.parent[row] = this.parent;
    segment.end[row] = this.size;
    segment.textStart[row] = this.ownText.length;
    this.summary.paths[path].count++;
    this.inText = false;
  }

  private nextSegment(): void {
    if (this.size >= MOST_NODES) {
      throw new RlxError("RLX_LIMIT", `The input has more than ${MOST_NODES} nodes.`, {
        hint: "Open fewer documents at a time.",
      });
    }
    this.seal();
    this.ownText.length = 0;
    this.segment = emptySegment();
    this.segments.push(this.segment);
  }

  private seal(): void {
    const { segment, ownText } = this;
    segment.textStart[this.size - (this.segments.length - 1) * SEGMENT_ROWS] = ownText.length;
    segment.text = Buffer.from(ownText.bytes.subarray(0, ownText.length));
  }

  private segmentOf(node: NodeId): Segment {
    return this.segments[node >>> SEGMENT_BITS];
  }
}

function emptySegment(): Segment {
  return {
    path: new Int32Array(SEGMENT_ROWS),
    parent: new Int32Array(SEGMENT_ROWS),
    end: new Int32Array(SEGMENT_ROWS),
    textStart: new Uint32Array(SEGMENT_ROWS + 1),
    text: Buffer.alloc(0),
  };
}
