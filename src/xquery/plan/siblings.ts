// following-sibling::a[1]  →  the next node in the list of the parent's `a` children
import type { AxisStep } from "../../model/expressions.js";
import { NO_NODE, type Collection, type NodeId } from "../../tree/tree.js";
import type { Compiler } from "../compile/compiler.js";
import { itemsNeeded } from "../compile/predicates.js";
import { ascending, fromEachNode, type NodeIds, type Walk } from "../compile/steps.js";
import { Descent, isDownward, merged } from "./descent.js";
import { isPositional } from "./traits.js";

/** Undefined for a step along another axis. */
export function siblingStep(step: AxisStep, compiler: Compiler): Walk<Collection> | undefined {
  const asChild: AxisStep = { ...step, axis: "child" };
  if (!step.axis.endsWith("sibling") || !isDownward(asChild)) return undefined;
  const children = new Descent([asChild], compiler.runtime);
  const isFollowing = step.axis === "following-sibling";
  const needed = itemsNeeded(step.predicates);

  const siblings = (tree: Collection, node: NodeId): NodeIds => {
    const parent = tree.parent(node);
    if (parent === NO_NODE || tree.kind(node) === "attribute") return [];
    const path = tree.pathOf(parent);
    if (isFollowing) return children.within(path, tree.end(node), tree.end(parent), needed);
    return merged(
      children.lists(path).map((list) => {
        const end = list.seek(node);
        return list.slice(Math.max(list.seek(parent), end - needed), end);
      }),
    );
  };
  const walk = fromEachNode(step, siblings, compiler);
  if (step.predicates.some(isPositional)) return walk;
  return (tree, from, scope, enough) =>
    walk(tree, from.length > 1 ? outermost(tree, from, isFollowing) : from, scope, enough);
}

/** Of the nodes with one parent, the first reaches all that follow and the last all that precede. */
function outermost(tree: Collection, nodes: NodeIds, keepsFirst: boolean): NodeIds {
  const byParent = new Map<NodeId, NodeId>();
  for (const node of Array.from(nodes)) {
    const parent = tree.parent(node);
    if (tree.kind(node) !== "attribute" && !(keepsFirst && byParent.has(parent)))
      byParent.set(parent, node);
  }
  return ascending([...byParent.values()]);
}
