import type { NodeKind } from "../model/types.js";
import { DOCUMENT_PATH, SummaryBuilder } from "../tree/summary-builder.js";
import { NO_NODE, type NodeId } from "../tree/tree.js";
import { attributesOf, kindOf, nameOf, type DomNode } from "./nodes.js";

interface NumberedNode {
  /** Of neighbouring text and CDATA nodes, which are one text node in XQuery, the first. */
  readonly native: DomNode;
  readonly kind: NodeKind;
  readonly path: number;
  readonly parent: NodeId;
  end: NodeId;
  ownText: string;
}

/** The nodes of some DOM documents as they are now, numbered in document order. */
export class Numbering {
  readonly nodes: NumberedNode[] = [];
  readonly ids = new Map<DomNode, NodeId>();
  readonly summary = new SummaryBuilder();

  addDocument(document: DomNode): NodeId {
    const top = this.add(document, "document", NO_NODE);
    let parent = top;
    let next = document.firstChild;
    while (parent !== NO_NODE) {
      if (!next) {
        const finished = this.nodes[parent];
        finished.end = this.nodes.length;
        next = finished.native.nextSibling;
        parent = finished.parent;
      } else if (kindOf(next) === "element") {
        parent = this.add(next, "element", parent);
        for (const attribute of attributesOf(next)) this.addLeaf(attribute, parent);
        next = next.firstChild;
      } else {
        this.addLeaf(next, parent);
        next = next.nextSibling;
      }
    }
    return top;
  }

  private addLeaf(native: DomNode, parent: NodeId): void {
    const kind = kindOf(native);
    if (kind === "text") this.addText(native, parent);
    else if (kind) this.add(native, kind, parent);
  }

  private addText(native: DomNode, parent: NodeId): void {
    const text = native.nodeValue ?? "";
    const last = this.nodes[this.nodes.length - 1];
    // xmldom keeps the line breaks around the root element, which are not content.
    const isContent = (this.nodes[parent].kind === "document" ? text.trim() : text) !== "";
    if (last.kind === "text" && last.parent === parent) last.ownText += text;
    else if (isContent) this.add(native, "text", parent);
  }

  private add(native: DomNode, kind: NodeKind, parent: NodeId): NodeId {
    const { nodes, summary } = this;
    const id = nodes.length;
    const name = nameOf(native, kind);
    const path =
      parent === NO_NODE ? DOCUMENT_PATH : summary.childOf(nodes[parent].path, kind, name);
    summary.paths[path].count++;
    nodes.push({ native, kind, path, parent, end: id + 1, ownText: native.nodeValue ?? "" });
    this.ids.set(native, id);
    return id;
  }
}
