// Axis steps over the nodes of one tree, the plain way.
import type { AxisStep } from "../../model/expressions.js";
import { ANY_NODE } from "../../tree/node-tests.js";
import type { NodeId, Tree } from "../../tree/tree.js";
import { append } from "../growth.js";
import { XmlNode } from "../items.js";
import { isPositional } from "../plan/traits.js";
import type { Scope } from "../scope.js";
import { passesKindTest } from "../sequence-types.js";
import type { Compiler } from "./compiler.js";
import { compilePredicates } from "./predicates.js";

/** Nodes of one tree, ascending and distinct. */
export type NodeIds = ArrayLike<NodeId>;

/** Leads from nodes to nodes, and may stop when it has the first `enough`. */
export type Walk<T extends Tree = Tree> = (
  tree: T,
  from: NodeIds,
  scope: Scope,
  enough: number,
) => NodeIds;

/** The same steps with every `//` spelt out as an axis. */
export function withoutDoubleSlashes(steps: readonly AxisStep[]): AxisStep[] {
  return steps.flatMap((step): AxisStep[] => {
    if (step.edge === "/") return [step];
    if (step.axis === "child" && !step.predicates.some(isPositional)) {
      return [{ ...step, edge: "/", axis: "descendant" }];
    }
    return [ANY_DEPTH, { ...step, edge: "/" }];
  });
}

export const ANY_DEPTH: AxisStep = {
  kind: "axis-step",
  edge: "/",
  axis: "descendant-or-self",
  test: ANY_NODE,
  predicates: [],
};

export function inSequence<T extends Tree>(walks: readonly Walk<T>[]): Walk<T> {
  if (walks.length === 1) return walks[0];
  return (tree, from, scope, enough) => {
    let nodes = from;
    for (let i = 0; i < walks.length && nodes.length > 0; i++) {
      nodes = walks[i](tree, nodes, scope, i === walks.length - 1 ? enough : Infinity);
    }
    return nodes;
  };
}

/** Sorts and removes repeats, unless the nodes are in order already. */
export function ascending(nodes: NodeIds): NodeIds {
  let i = 1;
  while (i < nodes.length && nodes[i - 1] < nodes[i]) i++;
  if (i >= nodes.length) return nodes;
  const sorted = new Int32Array(nodes).sort();
  let length = 1;
  for (i = 1; i < sorted.length; i++)
    if (sorted[i] !== sorted[length - 1]) sorted[length++] = sorted[i];
  return sorted.subarray(0, length);
}

const FEWEST_WORTH_COMPACTING = 2 ** 20;

/** A step from each node in turn, by `along`, with the step's predicates. */
export function fromEachNode<T extends Tree>(
  { axis, predicates }: AxisStep,
  along: (tree: T, node: NodeId) => NodeIds,
  compiler: Compiler,
): Walk<T> {
  const sieve = predicates.length > 0 ? compilePredicates(predicates, compiler) : undefined;
  const isReverse = axis.startsWith("preceding") || axis.startsWith("ancestor");
  const fromOne = (tree: T, node: NodeId, scope: Scope, enough: number): NodeIds => {
    const reached = along(tree, node);
    compiler.runtime.tick(1 + reached.length);
    if (!sieve || reached.length === 0) return reached;
    const itemOf = (id: NodeId): XmlNode => new XmlNode(tree, id);
    if (!isReverse) return sieve(reached, itemOf, scope, enough);
    return Array.from(sieve(Array.from(reached).reverse(), itemOf, scope, Infinity)).reverse();
  };
  return (tree, from, scope, enough) => {
    if (from.length === 1) return fromOne(tree, from[0], scope, enough);
    let found: NodeId[] = [];
    let compactAt = FEWEST_WORTH_COMPACTING;
    for (let i = 0; i < from.length; i++) {
      append(found, fromOne(tree, from[i], scope, Infinity));
      // Overlapping axes would otherwise take memory quadratic in the tree.
      if (found.length < compactAt) continue;
      found = Array.from(ascending(found));
      compactAt += 2 * found.length;
    }
    return ascending(found);
  };
}

export function plainStep(step: AxisStep, compiler: Compiler): Walk {
  const { axis, test } = step;
  if (test.kind === "name-test" || !(test.element ?? test.typeName)) {
    return fromEachNode(step, (tree, node) => tree.step(node, axis, test), compiler);
  }
  return fromEachNode(
    step,
    (tree, node) => tree.step(node, axis, test).filter((each) => passesKindTest(test, tree, each)),
    compiler,
  );
}
