// How a DOM's nodes map to those of XQuery.
import type { NamespaceBinding } from "../model/expressions.js";
import { plainName, type QName } from "../model/names.js";
import type { NodeKind } from "../model/types.js";

/** The little that is needed of a node, so that any DOM will do and none has to be imported. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
  readonly localName?: string | null;
  readonly prefix?: string | null;
  readonly namespaceURI?: string | null;
  readonly attributes?: ArrayLike<DomNode> | null;
}

const KINDS: Readonly<Record<number, NodeKind>> = {
  1: "element",
  2: "attribute",
  3: "text",
  4: "text", // a CDATA section
  7: "processing-instruction",
  8: "comment",
  9: "document",
  11: "document", // a fragment
};

/** Nothing for what XQuery has no node for: a DOCTYPE, `xmlns`, or xmldom's XML declaration. */
export function kindOf(node: DomNode): NodeKind | undefined {
  const kind = KINDS[node.nodeType] as NodeKind | undefined;
  if (kind === "attribute" && isDeclaration(node)) return undefined;
  return kind === "processing-instruction" && node.nodeName === "xml" ? undefined : kind;
}

export function nameOf(node: DomNode, kind: NodeKind): QName | undefined {
  if (kind === "processing-instruction") return plainName(node.nodeName);
  if (kind !== "element" && kind !== "attribute") return undefined;
  const { prefix, localName, namespaceURI } = node;
  return { prefix: prefix ?? "", local: localName ?? node.nodeName, uri: namespaceURI ?? "" };
}

export function attributesOf(node: DomNode): DomNode[] {
  return Array.from(node.attributes ?? []);
}

export function declaredOn(node: DomNode): NamespaceBinding[] {
  return attributesOf(node)
    .filter(isDeclaration)
    .map((each) => ({ prefix: each.nodeName.slice("xmlns:".length), uri: each.nodeValue ?? "" }))
    .filter(({ prefix }) => prefix !== "xml");
}

function isDeclaration({ nodeName }: DomNode): boolean {
  return nodeName === "xmlns" || nodeName.startsWith("xmlns:");
}
