// What has been fetched, as a collection for the kernel. Whatever is missing reads as empty, and is
// noted in `wants`. Kernel caches then hold wrong things, so each fetch is followed by a new one.
import { cached } from "../collections/maps.js";
import { plainValues } from "../dom/plain-values.js";
import type { Axis, NamespaceBinding } from "../model/expressions.js";
import type { QName } from "../model/names.js";
import type { NodeKind, NodeTest } from "../model/types.js";
import { passesTest } from "../tree/node-tests.js";
import type { Remote } from "../tree/remote.js";
import { DOCUMENT_PATH, SummaryBuilder } from "../tree/summary-builder.js";
import { stepOverSummary } from "../tree/summary.js";
import {
  nextTreeOrder,
  NO_NODE,
  type Collection,
  type NodeId,
  type NodeList,
  type SourceDocument,
  type SummaryPath,
  type ValueIndex,
} from "../tree/tree.js";
import { alongAxis } from "./axes.js";
import { numbered, NUMBERS_PER_NODE, type KnownNode } from "./nodes.js";
import type { Summary } from "./parts/summary.js";
import type { RemotePath } from "./paths.js";
import { Shortcuts } from "./shortcuts.js";
import { onlyForQueries } from "./transport.js";
import { Wants } from "./wants.js";

export class RemoteCollection implements Collection {
  readonly engine = "indexed";
  readonly order = nextTreeOrder();
  readonly summary: SummaryPath;
  readonly documents: readonly SourceDocument[];
  readonly wants = new Wants();
  readonly remote: Remote;
  private readonly fetched: readonly RemotePath[];
  private readonly paths: readonly SummaryPath[];
  private readonly nodes: readonly KnownNode[];
  private readonly nodeLists = new Map<SummaryPath, NodeList>();
  private readonly valueIndexes = new Map<SummaryPath, ValueIndex>();

  constructor({ paths, documents }: Summary) {
    const builder = new SummaryBuilder();
    for (const { parent, kind, name, count } of paths)
      builder.paths[parent ? builder.childOf(parent.id, kind, name) : DOCUMENT_PATH].count = count;
    this.fetched = paths;
    this.remote = new Shortcuts(paths, this.wants);
    this.paths = builder.link(this);
    this.summary = this.paths[DOCUMENT_PATH];
    this.nodes = numbered(documents.map(({ node }) => node));
    this.documents = documents.map(({ node, uri }) => ({ node: node.id, file: uri || undefined }));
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
    return cached(this.nodeLists, path, () => {
      const fetched = this.fetched[path.id];
      if (!fetched.nodes) this.wants.column(fetched);
      return Int32Array.from(fetched.nodes ?? [], ({ id }) => id);
    });
  }

  valuesAt(path: SummaryPath): ValueIndex {
    return cached(this.valueIndexes, path, () => {
      const fetched = this.fetched[path.id];
      if (!fetched.hasValues) this.wants.valuesAt(fetched);
      return plainValues(path);
    });
  }

  private known(id: NodeId): KnownNode {
    this.wants.countRead();
    const node = this.nodes[id / NUMBERS_PER_NODE] as KnownNode | undefined;
    // Only the word index counts its way through the nodes.
    if (!node) throw onlyForQueries();
    return node;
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
      .map(({ id }) => this.fetched[id])
      .filter(({ nodes }) => !nodes);
    if (missing.length === 0) return true;
    if (toChildren && test.kind === "name-test" && test.local === undefined)
      this.wants.detail("fields", node, axis === "attribute" ? "content" : "fields");
    else for (const path of missing) this.wants.column(path);
    return false;
  }
}
