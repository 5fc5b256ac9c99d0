// The node table. A node is a row, and rows are in document order:
//
//   <a k="v">x<b>y</b></a>      node  path         parent  end  own text
//                                0    /            -1      6
//                                1    /a            0      6
//                                2    /a/@k         1      3    v
//                                3    /a/text()     1      4    x
//                                4    /a/b          1      6
//                                5    /a/b/text()   4      6    y
//
// A row's kind and name are those of its path. Rows are kept in segments, each with its own text.
// So no array meets a size limit or is copied to grow, and a segment can be read back from a saved
// index by itself.
//
// `parent` and `end` hold links of two bytes. Nearly every link is a row of the same segment; the
// rest are places in the segment's short list of far nodes. A row then takes 10 bytes.
import { NO_NODE, type NodeId } from "../tree/tree.js";

export const SEGMENT_BITS = 14;
export const SEGMENT_ROWS = 1 << SEGMENT_BITS;
export const ROW_MASK = SEGMENT_ROWS - 1;
const FIRST_FAR_LINK = SEGMENT_ROWS + 1;
const NOT_READ = new Uint32Array(0);

export class Segment {
  readonly parent = new Uint16Array(SEGMENT_ROWS);
  readonly end = new Uint16Array(SEGMENT_ROWS);
  /** A row's own text is `textStart[row] .. textStart[row + 1]` in `text`. */
  textStart: Uint32Array = NOT_READ;
  /** UTF-8. */
  text: Buffer = Buffer.alloc(0);
  /** A row adds at most two, so their links always fit. */
  readonly farNodes: NodeId[] = [NO_NODE];

  constructor(
    readonly firstNode: NodeId,
    public path: Uint16Array | Int32Array,
  ) {}

  setPath(row: number, path: number): void {
    if (path > 0xffff && this.path instanceof Uint16Array) this.path = new Int32Array(this.path);
    this.path[row] = path;
  }

  follow(link: number): NodeId {
    return link < FIRST_FAR_LINK ? this.firstNode + link : this.farNodes[link - FIRST_FAR_LINK];
  }

  linkTo(node: NodeId): number {
    const row = node - this.firstNode;
    return row >= 0 && row < FIRST_FAR_LINK ? row : this.farLinkTo(node);
  }

  private farLinkTo(node: NodeId): number {
    const { farNodes } = this;
    if (farNodes[farNodes.length - 1] !== node) farNodes.push(node);
    return FIRST_FAR_LINK + farNodes.length - 1;
  }
}

/** Where the segments of a saved table come from. */
export interface SegmentSource {
  readonly rows: number;
  structure(index: number): Segment;
  addText(index: number, segment: Segment): void;
}

export class NodeTable {
  readonly segments: (Segment | undefined)[];
  size: number;

  constructor(private readonly source?: SegmentSource) {
    this.size = source?.rows ?? 0;
    this.segments = new Array<undefined>(Math.ceil(this.size / SEGMENT_ROWS)).fill(undefined);
  }

  addSegment(): Segment {
    const segment = new Segment(this.size, new Uint16Array(SEGMENT_ROWS));
    segment.textStart = new Uint32Array(SEGMENT_ROWS + 1);
    this.segments.push(segment);
    return segment;
  }

  /** Its text may not have been read yet. */
  segmentOf(node: NodeId): Segment {
    return this.segments[node >>> SEGMENT_BITS] ?? this.read(node >>> SEGMENT_BITS);
  }

  segmentWithText(node: NodeId): Segment {
    const segment = this.segmentOf(node);
    if (segment.textStart === NOT_READ) this.source?.addText(node >>> SEGMENT_BITS, segment);
    return segment;
  }

  path(node: NodeId): number {
    return this.segmentOf(node).path[node & ROW_MASK];
  }

  parent(node: NodeId): NodeId {
    const segment = this.segmentOf(node);
    return segment.follow(segment.parent[node & ROW_MASK]);
  }

  end(node: NodeId): NodeId {
    const segment = this.segmentOf(node);
    return segment.follow(segment.end[node & ROW_MASK]);
  }

  private read(index: number): Segment {
    // Only a saved table has gaps.
    return (this.segments[index] = (this.source as SegmentSource).structure(index));
  }
}
