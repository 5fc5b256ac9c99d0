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
// A row's kind and name are those of its path. Rows are kept in segments that each hold their own
// text and nothing but typed arrays. So no array meets a size limit or is copied to grow, and a
// segment can be saved, read back or handed to a thread by itself.
import type { NodeId } from "../tree/tree.js";

export const SEGMENT_BITS = 16;
export const SEGMENT_ROWS = 1 << SEGMENT_BITS;
export const ROW_MASK = SEGMENT_ROWS - 1;

export interface Segment {
  readonly path: Int32Array;
  readonly parent: Int32Array;
  readonly end: Int32Array;
  /** A row's own text is `textStart[row] .. textStart[row + 1]` in `text`. */
  readonly textStart: Uint32Array;
  /** UTF-8. */
  text: Buffer;
}

export class NodeTable {
  constructor(
    private readonly segments: readonly Segment[],
    readonly size: number,
  ) {}

  segmentOf(node: NodeId): Segment {
    return this.segments[node >>> SEGMENT_BITS];
  }

  path(node: NodeId): number {
    return this.segmentOf(node).path[node & ROW_MASK];
  }

  parent(node: NodeId): NodeId {
    return this.segmentOf(node).parent[node & ROW_MASK];
  }

  end(node: NodeId): NodeId {
    return this.segmentOf(node).end[node & ROW_MASK];
  }
}
