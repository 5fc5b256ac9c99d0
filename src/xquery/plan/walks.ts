// Chooses how each stretch of axis steps is walked on the indexed engine.
import type { AxisStep } from "../../model/expressions.js";
import { isCollection, type Collection, type Tree } from "../../tree/tree.js";
import type { Compiler } from "../compile/compiler.js";
import { byTree } from "../compile/paths.js";
import { compilePredicates, itemsNeeded } from "../compile/predicates.js";
import {
  ascending,
  fromEachNode,
  inSequence,
  plainStep,
  type NodeIds,
  type Walk,
} from "../compile/steps.js";
import { areNodes, XmlNode, type Sequence } from "../items.js";
import { conditionsOn } from "./conditions.js";
import { Descent, isDownward } from "./descent.js";
import { sidewaysStep } from "./sideways.js";
import { conjunctsOf, ignoresCandidate, isPositional } from "./traits.js";
import { compileSelection } from "./value-selection.js";

export function isIndexed(tree: Tree): tree is Collection {
  return isCollection(tree) && tree.engine === "indexed";
}

/** The items as node numbers, if they are all nodes of one indexed collection. */
export function inOneIndexedTree(items: Sequence): { tree: Collection; ids: NodeIds } | undefined {
  const groups = areNodes(items) ? byTree(items) : [];
  if (groups.length !== 1) return undefined;
  const [{ tree, ids }] = groups;
  return isIndexed(tree) ? { tree, ids } : undefined;
}

export function plannedWalk(steps: readonly AxisStep[], compiler: Compiler): Walk<Collection> {
  const walks: Walk<Collection>[] = [];
  let run: AxisStep[] = [];
  const endRun = (): void => {
    if (run.length > 0) walks.push(filteredDescent(run, compiler));
    run = [];
  };
  for (const step of steps) {
    if (isDownward(step) && !step.predicates.some(isPositional)) {
      run.push(step);
      if (step.predicates.length > 0) endRun();
      continue;
    }
    if (isDownward(step) && step.axis === "child" && run.at(-1)?.axis === "descendant-or-self") {
      walks.push(parentsOnly(new Descent([...run, step], compiler.runtime)));
      run = [];
    }
    endRun();
    walks.push(
      isDownward(step)
        ? positionalDescent(step, compiler)
        : (sidewaysStep(step, compiler) ?? plainStep(step, compiler)),
    );
  }
  endRun();
  return inSequence(walks);
}

/** //a[1]  →  (//a/..)/a[1], which visits no node that has no `a`. */
function parentsOnly(descent: Descent): Walk<Collection> {
  return (tree, from) =>
    ascending(
      Int32Array.from(descent.fromNodes(tree, from, Infinity), (node) => tree.parent(node)),
    );
}

function positionalDescent(step: AxisStep, compiler: Compiler): Walk<Collection> {
  const descent = new Descent([step], compiler.runtime);
  const needed = itemsNeeded(step.predicates);
  return fromEachNode(
    step,
    (tree: Collection, node) => descent.fromNode(tree, node, needed),
    compiler,
  );
}

/** Downward steps, of which only the last has predicates, and none by position. */
function filteredDescent(steps: readonly AxisStep[], compiler: Compiler): Walk<Collection> {
  const descent = new Descent(steps, compiler.runtime);
  const { predicates } = steps[steps.length - 1];
  if (predicates.length === 0)
    return (tree, from, _, enough) => descent.fromNodes(tree, from, enough);

  const sieve = compilePredicates(predicates, compiler);
  const plain: Walk<Collection> = (tree, from, scope, enough) =>
    sieve(descent.fromNodes(tree, from, Infinity), (id) => new XmlNode(tree, id), scope, enough);
  const conjuncts = predicates.flatMap(conjunctsOf);
  for (const condition of conditionsOn(conjuncts, ignoresCandidate)) {
    const select = compileSelection(descent, condition, ({ kind }) => kind === "context", compiler);
    if (!select) continue;
    const others = conjuncts.filter((each) => each !== condition.conjunct);
    // One `and` keeps an operand that is a number from being read as a position.
    const rest = compilePredicates(
      others.length > 0 ? [{ kind: "and", operands: others }] : [],
      compiler,
    );
    return (tree, from, scope, enough) => {
      const selected = select(tree, from, scope.focused(new XmlNode(tree, from[0])));
      return selected
        ? rest(selected, (id) => new XmlNode(tree, id), scope, enough)
        : plain(tree, from, scope, enough);
    };
  }
  return plain;
}
