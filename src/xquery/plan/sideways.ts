// following::a[1]  →  the next node in the lists of the paths that end in `a`
import type { AxisStep } from "../../model/expressions.js";
import { NO_NODE, type Collection, type NodeId } from "../../tree/tree.js";
import type { Compiler } from "../compile/compiler.js";
import { rootFinder } from "../compile/focus.js";
import { itemsNeeded } from "../compile/predicates.js";
import { ascending, fromEachNode, type NodeIds, type Walk } from "../compile/steps.js";
import { XmlNode } from "../items.js";
import { Descent, isDownward, merged } from "./descent.js";
import { isPositional } from "./traits.js";

/** The node under which an axis stays: the parent or the document. `NO_NODE` if it is empty. */
type Anchor = (tree: Collection, node: NodeId) => NodeId;

/** Undefined unless the step goes along a following or preceding axis. */
export function sidewaysStep(step: AxisStep, compiler: Compiler): Walk<Collection> | undefined {
  const isFollowing = step.axis.startsWith("following");
  const isSibling = step.axis.endsWith("sibling");
  const fromAnchor: AxisStep = { ...step, axis: isSibling ? "child" : "descendant" };
  if (!(isFollowing || step.axis.startsWith("preceding")) || !isDownward(fromAnchor))
    return undefined;
  const descent = new Descent([fromAnchor], compiler.runtime);
  const anchorOf = isSibling ? parentOfSiblings : documentFinder();
  const needed = itemsNeeded(step.predicates);

  const along = (tree: Collection, node: NodeId): NodeIds => {
    const anchor = anchorOf(tree, node);
    if (anchor === NO_NODE) return [];
    const path = tree.pathOf(anchor);
    if (isFollowing) return descent.within(path, tree.end(node), tree.end(anchor), needed);
    return merged(
      descent.lists(path).map((list) => {
        const start = list.seek(anchor);
        let end = list.seek(node);
        // Only the last node of a list can be an ancestor, and ancestors do not precede.
        if (end > start && tree.end(list.nodes[end - 1]) > node) end--;
        return list.slice(Math.max(start, end - needed), end);
      }),
    );
  };
  const walk = fromEachNode(step, along, compiler);
  if (step.predicates.some(isPositional)) return walk;
  return (tree, from, scope, enough) =>
    walk(
      tree,
      from.length > 1 ? furthestSeeing(tree, from, anchorOf, isFollowing) : from,
      scope,
      enough,
    );
}

function parentOfSiblings(tree: Collection, node: NodeId): NodeId {
  return tree.kind(node) === "attribute" ? NO_NODE : tree.parent(node);
}

function documentFinder(): Anchor {
  const rootOf = rootFinder();
  return (tree, node) => rootOf(new XmlNode(tree, node)).id;
}

/** Of the nodes with one anchor, the first to end is followed, and the last preceded, by the most. */
function furthestSeeing(
  tree: Collection,
  nodes: NodeIds,
  anchorOf: Anchor,
  isFollowing: boolean,
): NodeIds {
  const byAnchor = new Map<NodeId, NodeId>();
  for (const node of Array.from(nodes)) {
    const anchor = anchorOf(tree, node);
    const rival = byAnchor.get(anchor);
    if (rival === undefined || !isFollowing || tree.end(node) < tree.end(rival))
      byAnchor.set(anchor, node);
  }
  return ascending([...byAnchor.values()]);
}
