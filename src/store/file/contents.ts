// The sections that every index has: the documents, their summary, and the node table.
import type { NamespaceBinding } from "../../model/expressions.js";
import { SummaryBuilder, type PathRecord } from "../../tree/summary-builder.js";
import type { NodeId, SourceDocument } from "../../tree/tree.js";
import { IndexedCollection, type Contents } from "../collection.js";
import { DeclaredNamespaces } from "../namespaces.js";
import { NodeTable, Segment, SEGMENT_ROWS, type SegmentSource } from "../table.js";
import { savedColumns } from "./column.js";
import { unpack } from "./packing.js";
import type { IndexFile } from "./reader.js";
import type { IndexWriter } from "./writer.js";

interface TableFacts {
  readonly rows: number;
  /** By segment. */
  readonly farNodes: readonly number[];
}

type Bindings = readonly NamespaceBinding[];

export function saveContents(writer: IndexWriter, contents: Contents): void {
  const { table, summary, namespaces, documents } = contents;
  const segments = Array.from({ length: Math.ceil(table.size / SEGMENT_ROWS) }, (_, index) =>
    table.segmentOf(index * SEGMENT_ROWS),
  );
  const rowsOf = ({ firstNode }: Segment): number => Math.min(SEGMENT_ROWS, table.size - firstNode);
  const isWide = hasWidePaths(summary);
  const runs = {
    path: writer.run(
      segments.map((each) =>
        (isWide ? new Int32Array(each.path) : narrow(each.path)).subarray(0, rowsOf(each)),
      ),
    ),
    parent: writer.run(segments.map((each) => each.parent.subarray(0, rowsOf(each)))),
    end: writer.run(segments.map((each) => each.end.subarray(0, rowsOf(each)))),
    farNodes: writer.run(segments.map((each) => Int32Array.from(each.farNodes))),
    textStart: writer.run(segments.map((each) => each.textStart.subarray(0, rowsOf(each) + 1))),
    text: writer.run(segments.map((each) => each.text)),
  };
  const farNodes = segments.map((each) => each.farNodes.length);
  writer.section("table", { facts: { rows: table.size, farNodes } satisfies TableFacts, runs });
  writer.section("summary", { facts: summary.paths });
  writer.section("documents", { facts: documents.map(({ node, file }) => ({ node, file })) });

  const distinct = new Map([...new Set(namespaces.bindings)].map((each, id) => [each, id]));
  writer.section("namespaces", {
    facts: [...distinct.keys()],
    arrays: writer.arrays({
      elements: Int32Array.from(namespaces.elements),
      bindings: Int32Array.from(namespaces.bindings, (each) => distinct.get(each) ?? 0),
    }),
  });
}

/** A segment may have been widened for a document that was then skipped. */
function narrow(paths: Uint16Array | Int32Array): Uint16Array {
  return paths instanceof Uint16Array ? paths : new Uint16Array(paths);
}

function hasWidePaths({ paths }: SummaryBuilder): boolean {
  return paths.length > 2 ** 16;
}

/** Reads the summary and the list of documents. The rest is read when it is first needed. */
export function savedCollection(file: IndexFile): IndexedCollection {
  const summary = new SummaryBuilder();
  for (const { parent, kind, name, count } of file.section<PathRecord[]>("summary").facts) {
    summary.paths[kind === "document" ? 0 : summary.childOf(parent, kind, name)].count = count;
  }
  const documents = file.section<SourceDocument[]>("documents").facts;
  const table = savedTable(file, hasWidePaths(summary));
  return new IndexedCollection(
    { table, summary, namespaces: savedNamespaces(file), documents },
    {
      file: file.name,
      has: (name) => file.has(name),
      columns: (name) => savedColumns(file, file.section(name)),
    },
  );
}

function savedNamespaces(file: IndexFile): DeclaredNamespaces {
  const section = file.section<Bindings[]>("namespaces");
  const { elements, bindings } = savedColumns(file, section);
  return new DeclaredNamespaces(
    Array.from<NodeId>(elements.all()),
    Array.from(bindings.all(), (id) => section.facts[id]),
  );
}

function savedTable(file: IndexFile, isWide: boolean): NodeTable {
  const { facts, runs } = file.section<TableFacts>("table");
  const read = Object.fromEntries(
    Object.entries(runs).map(([name, run]) => [name, file.blocks(run)]),
  );
  const rowsIn = (index: number): number =>
    Math.min(SEGMENT_ROWS, facts.rows - index * SEGMENT_ROWS);
  const source: SegmentSource = {
    rows: facts.rows,
    structure(index) {
      const rows = rowsIn(index);
      const segment = new Segment(index * SEGMENT_ROWS);
      if (isWide) segment.path = new Int32Array(SEGMENT_ROWS);
      for (const name of ["path", "parent", "end"] as const) {
        unpack(read[name](index), segment[name].subarray(0, rows));
      }
      const farNodes = new Int32Array(facts.farNodes[index]);
      unpack(read.farNodes(index), farNodes);
      segment.farNodes = Array.from(farNodes);
      return segment;
    },
    addText(index, segment) {
      const rows = rowsIn(index);
      unpack(read.textStart(index), segment.textStart.subarray(0, rows + 1));
      segment.text = Buffer.allocUnsafe(segment.textStart[rows]);
      unpack(read.text(index), segment.text);
    },
  };
  return new NodeTable(source);
}
