import type { Axis, NamespaceBinding } from "../model/expressions.js";
import type { QName } from "../model/names.js";
import type { NodeKind, NodeTest } from "../model/types.js";
import { derived, type Derivation } from "../tree/derived.js";
import type { Samples } from "../tree/remote.js";
import { DOCUMENT_PATH, type SummaryBuilder } from "../tree/summary-builder.js";
import {
  nextTreeOrder,
  type Collection,
  type NodeId,
  type NodeList,
  type SavedParts,
  type SourceDocument,
  type SummaryPath,
  type ValueIndex,
} from "../tree/tree.js";
import { decode } from "../xml/bytes.js";
import { Axes } from "./axes.js";
import type { DeclaredNamespaces } from "./namespaces.js";
import { NodeLists } from "./node-lists.js";
import { ValueCursor } from "./string-value.js";
import type { NodeTable } from "./table.js";
import { HashedValues, valueArrays, type ValueArrays } from "./value-index.js";

export interface Contents {
  readonly table: NodeTable;
  readonly summary: SummaryBuilder;
  readonly namespaces: DeclaredNamespaces;
  readonly documents: readonly SourceDocument[];
}

/** The `indexed` engine: a node table, and the indexes that queries have asked for so far. */
export class IndexedCollection implements Collection {
  readonly engine = "indexed";
  readonly order = nextTreeOrder();
  readonly summary: SummaryPath;
  readonly documents: readonly SourceDocument[];
  private readonly table: NodeTable;
  /** By their numbers. */
  readonly paths: readonly SummaryPath[];
  private readonly axes: Axes;
  private readonly cursor: ValueCursor;
  private readonly gathered: NodeLists;
  private readonly nodeLists = new Map<SummaryPath, NodeList>();
  private readonly valueIndexes = new Map<SummaryPath, ValueIndex>();

  constructor(
    readonly contents: Contents,
    readonly saved?: SavedParts,
    readonly samples?: Samples,
  ) {
    const { table, summary, documents } = contents;
    this.table = table;
    this.documents = documents;
    this.paths = summary.link(this);
    this.summary = this.paths[DOCUMENT_PATH];
    this.axes = new Axes(this, this.paths.length);
    this.gathered = new NodeLists(table, this.paths);
    this.cursor = new ValueCursor(table, this.paths);
  }

  pathOf(node: NodeId): SummaryPath {
    return this.paths[this.table.path(node)];
  }

  kind(node: NodeId): NodeKind {
    return this.pathOf(node).kind;
  }

  name(node: NodeId): QName | undefined {
    return this.pathOf(node).name;
  }

  parent(node: NodeId): NodeId {
    return this.table.parent(node);
  }

  end(node: NodeId): NodeId {
    return this.table.end(node);
  }

  stringValue(node: NodeId): string {
    const { cursor } = this;
    cursor.moveTo(node);
    return decode(cursor.bytes, cursor.start, cursor.end);
  }

  namespaces(node: NodeId): readonly NamespaceBinding[] {
    return this.contents.namespaces.of(node);
  }

  step(node: NodeId, axis: Axis, test: NodeTest): NodeId[] {
    return this.axes.step(node, axis, test);
  }

  nodesAt(path: SummaryPath): NodeList {
    let nodes = this.nodeLists.get(path);
    if (!nodes) this.nodeLists.set(path, (nodes = derived(this, this.nodesPart(path)).nodes.all()));
    return nodes;
  }

  valuesAt(path: SummaryPath): ValueIndex {
    let index = this.valueIndexes.get(path);
    if (!index) {
      index = new HashedValues(path, derived(this, this.valuesPart(path)));
      this.valueIndexes.set(path, index);
    }
    return index;
  }

  hasValuesAt(path: SummaryPath): boolean {
    return this.valueIndexes.has(path) || (this.saved?.has(this.valuesPart(path).name) ?? false);
  }

  nodesPart(path: SummaryPath): Derivation<{ nodes: NodeList }> {
    return { name: `nodes/${path.id}`, build: () => ({ nodes: this.gathered.of(path) }) };
  }

  valuesPart(path: SummaryPath): Derivation<ValueArrays> {
    return { name: `values/${path.id}`, build: () => valueArrays(this.nodesAt(path), this.cursor) };
  }
}
