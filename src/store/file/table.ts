// The node table in a saved index. A segment saves its rows' paths and text. Parents and ends follow
// from the paths' depths, so only those that lie in other segments are saved.
import type { SummaryBuilder } from "../../tree/summary-builder.js";
import { NO_NODE, type NodeId } from "../../tree/tree.js";
import { NodeTable, Segment, SEGMENT_ROWS } from "../table.js";
import { unpack } from "./packing.js";
import type { IndexFile } from "./reader.js";
import type { IndexWriter } from "./writer.js";

/** An ancestor gets a link only when a row needs one: a segment has room for no more. */
const UNLINKED = 2 ** 16;

type PathArray = typeof Int32Array | typeof Uint16Array;

interface TableFacts {
  readonly rows: number;
}

export function saveTable(writer: IndexWriter, table: NodeTable, summary: SummaryBuilder): void {
  const segments = Array.from({ length: Math.ceil(table.size / SEGMENT_ROWS) }, (_, index) => {
    const first = index * SEGMENT_ROWS;
    return { first, rows: rowsIn(index, table.size), segment: table.segmentOf(first) };
  });
  const Paths = pathArray(summary);
  const runs = {
    paths: writer.run(segments, ({ segment, rows }) => new Paths(segment.path.subarray(0, rows))),
    ancestors: writer.run(segments, ({ first }) => lineTo(table, table.parent(first))),
    ends: writer.run(segments, ({ first, rows }) =>
      lineTo(table, first + rows - 1).map((node) => table.end(node)),
    ),
    textStarts: writer.run(segments, ({ segment, rows }) =>
      segment.textStart.subarray(0, rows + 1),
    ),
    text: writer.run(segments, ({ segment }) => segment.text),
  };
  writer.section("table", { facts: { rows: table.size } satisfies TableFacts, runs });
}

export function savedTable(file: IndexFile, summary: SummaryBuilder): NodeTable {
  const { facts, runs } = file.section<TableFacts>("table");
  const read = Object.fromEntries(
    Object.entries(runs).map(([name, run]) => [name, file.blocks(run)]),
  );
  const depths = new Int32Array(summary.paths.length);
  summary.paths.forEach(({ parent }, id) => (depths[id] = id === 0 ? 0 : depths[parent] + 1));
  const Paths = pathArray(summary);
  return new NodeTable({
    rows: facts.rows,
    structure(index) {
      const rows = rowsIn(index, facts.rows);
      const segment = new Segment(index * SEGMENT_ROWS, new Paths(rows));
      const { path } = segment;
      unpack(read.paths(index), path);
      const ancestors = unpack(read.ancestors(index), new Int32Array(depths[path[0]]));
      const ends = unpack(read.ends(index), new Int32Array(depths[path[rows - 1]] + 1));
      link(segment, depths, ancestors, ends);
      return segment;
    },
    addText(index, segment) {
      const rows = rowsIn(index, facts.rows);
      const starts = unpack(read.textStarts(index), new Uint32Array(rows + 1));
      segment.text = unpack(read.text(index), Buffer.allocUnsafe(starts[rows]));
      // Last, because it marks the text as read.
      segment.textStart = starts;
    },
  });
}

function rowsIn(segment: number, total: number): number {
  return Math.min(SEGMENT_ROWS, total - segment * SEGMENT_ROWS);
}

function pathArray({ paths }: SummaryBuilder): PathArray {
  return paths.length > 2 ** 16 ? Int32Array : Uint16Array;
}

/** From the document down to `node`. */
function lineTo(table: NodeTable, node: NodeId): Int32Array {
  const line: NodeId[] = [];
  for (let each = node; each !== NO_NODE; each = table.parent(each)) line.push(each);
  return Int32Array.from(line.reverse());
}

/** `ancestors` are the first row's, and `ends` those of the last row's line; both by depth. */
function link(segment: Segment, depths: Int32Array, ancestors: Int32Array, ends: Int32Array): void {
  const { path, parent, end } = segment;
  // At `depth + 1`: a link to the node that is open at that depth.
  const open = [segment.linkTo(NO_NODE)];
  for (let depth = 0; depth < ancestors.length; depth++) open.push(UNLINKED);
  let deepest = ancestors.length;
  for (let row = 0; row < path.length; row++) {
    const depth = depths[path[row]];
    for (; deepest > depth; deepest--) if (open[deepest] < row) end[open[deepest]] = row;
    if (open[depth] === UNLINKED) open[depth] = segment.linkTo(ancestors[depth - 1]);
    parent[row] = open[depth];
    open[++deepest] = row;
  }
  ends.forEach((node, depth) => {
    if (open[depth + 1] < path.length) end[open[depth + 1]] = segment.linkTo(node);
  });
}
