// What has been fetched, as a collection for the kernel. Whatever is missing reads as empty, and is
// noted in `wants`. Kernel caches then hold wrong things, so each fetch is followed by a new one.
import { plainValues } from "../dom/plain-values.js";
import { entryOf } from "../hierarchy/caching.js";
import type { Axis, NamespaceBinding } from "../model/expressions.js";
import type { QName } from "../model/names.js";
import type { NodeKind, NodeTest } from "../model/types.js";
import { passesTest } from "../tree/node-tests.js";
import { DOCUMENT_PATH, SummaryBuilder } from "../tree/summary-builder.js";
import { stepOverSummary } from "../tree/summary.js";
import {
  nextTreeOrder,
  NO_NODE,
  type Collection,
  type NodeId,
  type NodeList,
  type Samples,
  type SourceDocument,
  type SummaryPath,
  type ValueIndex,
} from "../tree/tree.js";
import { alongAxis } from "./axes.js";
import { numbered, NUMBERS_PER_NODE, type KnownNode } from "./nodes.js";
import type { Summary } from "./parts/summary.js";
import type { RemotePath, SampleKind } from "./paths.js";
import { needsWholeCollection } from "./transport.js";
import { Wants } from "./wants.js";

export class RemoteCollection implements Collection {
  readonly engine = "indexed";
  readonly order = nextTreeOrder();
  readonly summary: SummaryPath;
  readonly documents: readonly SourceDocument[];
  readonly wants = new Wants();
  readonly samples: Samples = {
    value: (path, place) =>
      this.remote[path.id].nodes?.[place].value ?? this.sample("value", path, place),
    hasText: (path, place) => this.sample("hasText", path, place) === "true",
    siblings: (path, place) => new Set(this.sample("siblings", path, place).split(" ")),
  };
  private readonly remote: readonly RemotePath[];
  private readonly paths: readonly SummaryPath[];
  private readonly nodes: readonly KnownNode[];
  private readonly nodeLists = new Map<SummaryPath, NodeList>();
  private readonly valueIndexes = new Map<SummaryPath, ValueIndex>();

  constructor({ paths, documents }: Summary) {
    const builder = new SummaryBuilder();
    for (const { parent, kind, name, count } of paths)
      builder.paths[parent ? builder.childOf(parent.id, kind, name) : DOCUMENT_PATH].count = count;
    this.remote = paths;
    this.paths = builder.link(this);
    this.summary = this.paths[DOCUMENT_PATH];
    this.nodes = numbered(documents.map(({ node }) => node));
    this.documents = documents.map(({ node, uri }) => ({ node: node.id, file: uri || undefined }));
  }

  checkpoint(): void {
    this.wants.checkpoint();
  }

  pathOf(node: NodeId): SummaryPath {
    return this.paths[this.known(node).path.id];
  }

  kind(node: NodeId): NodeKind {
    return this.known(node).path.kind;
  }

  name(node: NodeId): QName | undefined {
    return this.known(node).path.name;
  }

  parent(node: NodeId): NodeId {
    return this.known(node).parent?.id ?? NO_NODE;
  }

  end(node: NodeId): NodeId {
    return this.known(node).end;
  }

  stringValue(id: NodeId): string {
    const node = this.known(id);
    if (node.value !== undefined) return node.value;
    if (!node.isWhole) {
      this.wants.detail("value", node);
      return "";
    }
    return alongAxis(node, "descendant", this.nodes)
      .map(({ path, value }) => (path.kind === "text" ? value : ""))
      .join("");
  }

  namespaces(id: NodeId): readonly NamespaceBinding[] {
    const node = this.known(id);
    if (!node.namespaces && node.path.kind === "element") this.wants.detail("namespaces", node);
    return node.namespaces ?? [];
  }

  step(id: NodeId, axis: Axis, test: NodeTest): NodeId[] {
    const node = this.known(id);
    if (!this.canStep(node, axis, test)) return [];
    return alongAxis(node, axis, this.nodes)
      .filter(({ path }) => passesTest(test, axis, path.kind, path.name))
      .map((each) => each.id);
  }

  nodesAt(path: SummaryPath): NodeList {
    return entryOf(this.nodeLists, path, () => {
      const remote = this.remote[path.id];
      if (!remote.nodes) this.wants.column(remote);
      return Int32Array.from(remote.nodes ?? [], ({ id }) => id);
    });
  }

  valuesAt(path: SummaryPath): ValueIndex {
    return entryOf(this.valueIndexes, path, () => {
      const remote = this.remote[path.id];
      if (!remote.hasValues) this.wants.valuesAt(remote);
      return plainValues(path);
    });
  }

  private known(id: NodeId): KnownNode {
    this.wants.countRead();
    const node = this.nodes[id / NUMBERS_PER_NODE] as KnownNode | undefined;
    // Only the word index counts its way through the nodes.
    if (!node) throw needsWholeCollection("Full-text search");
    return node;
  }

  private sample(kind: SampleKind, path: SummaryPath, place: number): string {
    const remote = this.remote[path.id];
    const reply = remote.samples[kind].get(place);
    if (reply === undefined) this.wants.sample(kind, remote, place);
    return reply ?? "";
  }

  /** Whether every node that the step reaches is known. If not, they are wanted. */
  private canStep(node: KnownNode, axis: Axis, test: NodeTest): boolean {
    const toChildren = axis === "child" || axis === "attribute";
    if (/^(self|parent|ancestor)/.test(axis)) return true;
    if (node.isWhole && (toChildren || axis.startsWith("descendant"))) return true;
    if (toChildren && test.kind === "name-test" && node.hasFields) return true;
    // Any child at all is asked for to print or copy a node; its attributes just before that.
    if (axis === "child" && test.kind === "kind-test" && !test.node) {
      this.wants.detail("content", node);
      return false;
    }
    const missing = stepOverSummary([this.paths[node.path.id]], axis, test)
      .map(({ id }) => this.remote[id])
      .filter(({ nodes }) => !nodes);
    if (missing.length === 0) return true;
    if (toChildren && test.kind === "name-test" && test.local === undefined)
      this.wants.detail("fields", node, axis === "attribute" ? "content" : "fields");
    else for (const path of missing) this.wants.column(path);
    return false;
  }
}
