// The identifiers that `mf:select` and `judgeRel` take: `file#path`, a path, or an `id`.
import { basename } from "node:path";
import { cached } from "../../collections/maps.js";
import { XML_NAMESPACE } from "../../model/names.js";
import { documentOf, nodePath, positionAmongLike } from "../../tree/location.js";
import { nodesUnder } from "../../tree/sorted.js";
import { pathsUnder } from "../../tree/summary.js";
import { isCollection, type Collection, type NodeId, type Tree } from "../../tree/tree.js";
import { XmlNode, type Item } from "../items.js";
import type { Runtime } from "../runtime.js";

/** The identifier that names `item` among the documents of its collection, if it is a node there. */
export function identifierOf(item: Item): string | undefined {
  if (!(item instanceof XmlNode) || !isCollection(item.tree)) return undefined;
  const { tree, id } = item;
  const { file } = documentOf(tree, id);
  const path = nodePath(tree, id);
  return tree.documents.length > 1 && file !== undefined ? `${file}#${path}` : path;
}

function atPath(collection: Collection, document: NodeId, path: string): NodeId | undefined {
  let node: NodeId | undefined = document;
  let walked = "";
  for (const step of path === "/" ? [] : path.slice(1).split("/")) {
    const parent: NodeId = node;
    const position = Number(/\[(\d+)\]$/.exec(step)?.[1] ?? 1);
    walked += `/${step}`;
    node = collection
      .pathOf(parent)
      .children.map((child) =>
        nodesUnder(child, parent)
          .subarray(0, position)
          .findLast((each) => positionAmongLike(collection, each) <= position),
      )
      .find((each) => each !== undefined && nodePath(collection, each) === walked);
    if (node === undefined) break;
  }
  return node;
}

function byPath(collection: Collection, identifier: string): NodeId[] {
  const cut = identifier.lastIndexOf("#/");
  const [name, path] = [identifier.slice(0, Math.max(cut, 0)), identifier.slice(cut + 1)];
  if (!path.startsWith("/")) return [];
  const { documents } = collection;
  const named = documents.filter(({ file = "" }) => file === name);
  const alike = documents.filter(({ file = "" }) => name === "" || basename(file) === name);
  return (named.length === 0 && alike.length === 1 ? alike : named).flatMap(
    ({ node }) => atPath(collection, node, path) ?? [],
  );
}

function byId(collection: Collection, identifier: string): NodeId[] {
  return pathsUnder(collection.summary)
    .filter(
      ({ kind, name }) =>
        kind === "attribute" && name?.local === "id" && ["", XML_NAMESPACE].includes(name.uri),
    )
    .flatMap((path) => {
      const values = collection.valuesAt(path);
      const value = values.find(identifier);
      return value < 0 ? [] : Array.from(values.nodes(value), (each) => collection.parent(each));
    });
}

function nodesNamed(tree: Tree, identifier: string): NodeId[] {
  if (!isCollection(tree)) return [];
  const found = byPath(tree, identifier);
  return found.length > 0 ? found : byId(tree, identifier);
}

/** Tells whether an item is one of the nodes that `identifiers` name. */
export function namedBy(identifiers: readonly string[], runtime: Runtime): (item: Item) => boolean {
  const input = runtime.host.documents.at(0)?.tree;
  const byTree = new Map<Tree, ReadonlySet<NodeId>>();
  const nodesIn = (tree: Tree): NodeId[] =>
    identifiers.flatMap((identifier) => {
      runtime.tick();
      const nodes = nodesNamed(tree, identifier);
      if (nodes.length === 0 && !(input && nodesNamed(input, identifier).length > 0)) {
        runtime.host.warn(`No node has the identifier ${JSON.stringify(identifier)}.`);
      }
      return nodes;
    });
  return (item) =>
    item instanceof XmlNode &&
    isCollection(item.tree) &&
    cached(byTree, item.tree, () => new Set(nodesIn(item.tree))).has(item.id);
}
