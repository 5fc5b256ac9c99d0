import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { lexicalName, XML_NAMESPACE, type QName } from "../../model/names.js";
import { ANY_NAME } from "../../tree/node-tests.js";
import { isCollection, type NodeId, type Tree } from "../../tree/tree.js";
import { collapseSpace } from "../atomic/strings.js";
import { noFocus, rootOf } from "../compile/focus.js";
import { fail } from "../fail.js";
import { stringOf, XmlNode, type Sequence } from "../items.js";
import type { Runtime } from "../runtime.js";
import type { Scope } from "../scope.js";
import { text, unlessEmpty, type Library } from "./builtin.js";
import { nameItem } from "./names.js";
import { resolveUri, uriItem } from "./uris.js";

function nameOf(argument: Sequence): QName | undefined {
  const node = argument.at(0) as XmlNode | undefined;
  return node?.tree.name(node.id);
}

function xmlAttributes(tree: Tree, elements: readonly NodeId[], local: string): NodeId[] {
  const test = { kind: "name-test", uri: XML_NAMESPACE, local } as const;
  return elements.flatMap((element) => tree.step(element, "attribute", test));
}

/** The values of `xml:LOCAL` on a node and its ancestors, outermost first. */
function inherited({ tree, id }: XmlNode, local: string): string[] {
  const elements = tree.step(id, "ancestor-or-self", ANY_NAME);
  return xmlAttributes(tree, elements, local).map((each) => tree.stringValue(each));
}

function documentUri({ tree, id }: XmlNode): string | undefined {
  const file = isCollection(tree)
    ? tree.documents.find(({ node }) => node === id)?.file
    : undefined;
  return file && pathToFileURL(resolve(file)).href;
}

function baseUri(node: XmlNode, runtime: Runtime): string | undefined {
  const root = rootOf(node);
  const kind = root.tree.kind(root.id);
  if (kind !== "document" && kind !== "element") return undefined;
  return inherited(node, "base").reduce(
    (base, uri) => resolveUri(uri, base) ?? uri,
    documentUri(root) ?? runtime.setting("base-uri"),
  );
}

/** An optional last argument that defaults to the context item. */
function nodeOrFocus(argument: Sequence | undefined, scope: Scope): XmlNode {
  const item = argument?.[0] ?? scope.contextItem ?? noFocus();
  return item instanceof XmlNode ? item : fail("XPTY0004", "The context item is not a node.");
}

/** Attribute types from a DTD are not kept, so only `xml:id` is an ID. */
function elementsById(references: Sequence, node: XmlNode): Sequence {
  const { tree, id } = rootOf(node);
  if (tree.kind(id) !== "document") fail("FODC0001", "id() needs a node that is in a document.");
  const ids = xmlAttributes(tree, tree.step(id, "descendant", ANY_NAME), "id");
  if (ids.length === 0 && isCollection(tree)) unsupportedIds("id");
  const wanted = new Set(references.flatMap((each) => collapseSpace(stringOf(each)).split(" ")));
  return ids
    .filter((each) => wanted.delete(collapseSpace(tree.stringValue(each))))
    .map((each) => new XmlNode(tree, tree.parent(each)));
}

function unsupportedIds(name: string): never {
  return fail(
    "RLX_UNSUPPORTED",
    `${name}() is not supported for attributes that a DTD or schema declares as ID or IDREF.`,
    'Compare the attribute itself, as in //*[@id = "x"].',
  );
}

export const NODES: Library = {
  "name(node?=.)": ([node]) => {
    const name = nameOf(node);
    return name ? lexicalName(name) : "";
  },
  "local-name(node?=.)": ([node]) => nameOf(node)?.local ?? "",
  "namespace-uri(node?=.)": ([node]) => uriItem(nameOf(node)?.uri ?? ""),
  "node-name(node?=.)": ([node]) => nameItem(nameOf(node)),
  "root(node?=.)": unlessEmpty(rootOf),
  "nilled(node?)": unlessEmpty(({ tree, id }: XmlNode) =>
    tree.kind(id) === "element" ? false : undefined,
  ),
  "base-uri(node?=.)": unlessEmpty((node: XmlNode, _, runtime) => uriItem(baseUri(node, runtime))),
  "document-uri(node?=.)": unlessEmpty((node: XmlNode) => uriItem(documentUri(node))),
  "lang(string?, [node])": ([wanted, node], _, scope) => {
    const language = inherited(nodeOrFocus(node, scope), "lang").at(-1);
    return (
      language !== undefined &&
      `${language}-`.toLowerCase().startsWith(`${text(wanted)}-`.toLowerCase())
    );
  },
  "id(string*, [node])": ([references, node], _, scope) =>
    elementsById(references, nodeOrFocus(node, scope)),
  "idref(string*, [node])": () => unsupportedIds("idref"),
};
