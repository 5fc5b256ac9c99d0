// `.` and the leading `/`.
import { NO_NODE } from "../../tree/tree.js";
import { describeItem, XmlNode, type Sequence } from "../items.js";
import { fail } from "../fail.js";
import type { Runtime } from "../runtime.js";
import type { Scope } from "../scope.js";
import type { Run } from "./compiler.js";

export function noFocus(): never {
  return fail(
    "XPDY0002",
    "There is no context item here.",
    'Give an input document, or start the path from doc("file.xml") or a variable.',
  );
}

function inputs(scope: Scope, runtime: Runtime): Sequence {
  return scope.size > 0 ? runtime.host.documents : noFocus();
}

export function compileContextItem(runtime: Runtime): Run {
  return (scope) => (scope.contextItem ? [scope.contextItem] : inputs(scope, runtime));
}

export function rootOf({ tree, id }: XmlNode): XmlNode {
  let root = id;
  for (let each = id; each !== NO_NODE; each = tree.parent(each)) root = each;
  return new XmlNode(tree, root);
}

/** A `rootOf` that gives the same object for as long as the root is the same. */
export function rootFinder(): (node: XmlNode) => XmlNode {
  let root: XmlNode | undefined;
  return (node) => {
    if (root?.tree !== node.tree || node.id < root.id || node.id >= root.tree.end(root.id))
      root = rootOf(node);
    return root;
  };
}

export function compileRoot(runtime: Runtime): Run {
  const { documents } = runtime.host;
  const inputTrees = new Set(documents.map(({ tree }) => tree));
  const findRoot = rootFinder();
  return (scope) => {
    const item = scope.contextItem;
    if (!item) return inputs(scope, runtime);
    if (!(item instanceof XmlNode))
      fail("XPTY0020", `A value of type ${describeItem(item)} has no root.`);
    const root = findRoot(item);
    if (root.tree.kind(root.id) !== "document") {
      fail(
        "XPDY0050",
        "A leading / needs a document, but this node is in none.",
        "Start the path with ./ instead.",
      );
    }
    return inputTrees.has(root.tree) ? documents : [root];
  };
}
