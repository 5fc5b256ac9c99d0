// Records hold fields, and fields hold text.
import { ANY_NAME } from "../../tree/node-tests.js";
import type { Collection, NodeId, SummaryPath } from "../../tree/tree.js";
import { oncePer } from "../caching.js";
import { spread } from "./sample.js";

/** Whether the nodes at `path` hold text of their own, as opposed to only elements and padding. */
export const holdsText = oncePer((path: SummaryPath): boolean => {
  if (path.kind !== "element") return true;
  if (!path.children.some(({ kind }) => kind === "element")) {
    return path.children.some(({ kind }) => kind === "text");
  }
  const { collection } = path;
  if (!path.children.some(({ kind }) => kind === "text")) return false;
  const hasText = (node: NodeId): boolean =>
    collection
      .step(node, "child", { kind: "kind-test", node: "text" })
      .some((text) => collection.stringValue(text).trim() !== "");
  const nodes = spread(collection.nodesAt(path), 8);
  return nodes.filter(hasText).length * 2 >= nodes.length;
});

/** Attributes, then elements. */
export function namedChildren(collection: Collection, node: NodeId): NodeId[] {
  const attributes = collection.step(node, "attribute", ANY_NAME);
  return attributes.concat(collection.step(node, "child", ANY_NAME));
}
