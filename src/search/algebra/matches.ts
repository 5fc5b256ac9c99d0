// What every operator yields. Ceilings are worked out for all nodes at once, and cheaply; a true
// score, which may have to look at positions, only for the nodes that can still reach the top.
import type { NodeId } from "../../tree/tree.js";
import { indexIn, intersection, seek, union } from "../words/lists.js";

export interface Score {
  readonly value: number;
  readonly describe: () => string;
  readonly parts?: readonly Score[];
}

export interface Matches {
  /** In document order. */
  readonly nodes: Int32Array;
  /** No node scores more than its ceiling. */
  readonly ceilings: Float64Array;
  scoreAt(index: number): Score;
}

/** Matches whose ceilings are their scores. */
export function graded(
  nodes: Int32Array,
  values: Float64Array,
  describe: (node: NodeId) => string,
): Matches {
  const scoreAt = (index: number): Score => ({
    value: values[index],
    describe: () => describe(nodes[index]),
  });
  return { nodes, ceilings: values, scoreAt };
}

export function uniform(nodes: Int32Array, degree: number, reason: string): Matches {
  return graded(nodes, new Float64Array(nodes.length).fill(degree), () => reason);
}

export function nodesInAny(lists: readonly Matches[]): Int32Array {
  return union(lists.map(({ nodes }) => nodes));
}

export function nodesInAll(lists: readonly Matches[]): Int32Array {
  return lists.map(({ nodes }) => nodes).reduce((all, nodes) => intersection(all, nodes));
}

export function without(nodes: Int32Array, unwanted: Int32Array): Int32Array {
  let at = 0;
  return nodes.filter((node) => unwanted[(at = seek(unwanted, node, at))] !== node);
}

// Each only grows with its operands, which is why it may be applied to ceilings too.
const FOLDS = {
  sum: { start: 0, fold: (a: number, b: number) => a + b },
  best: { start: 0, fold: Math.max },
  product: { start: 1, fold: (a: number, b: number) => a * b },
};

/** Scores `nodes` by folding their scores in those of the lists that have them. */
export function combined(
  how: keyof typeof FOLDS,
  lists: readonly Matches[],
  nodes: Int32Array,
): Matches {
  if (lists.length === 1 && lists[0].nodes === nodes) return lists[0];
  const { start, fold } = FOLDS[how];
  const ceilings = new Float64Array(nodes.length).fill(start);
  for (const list of lists) {
    for (let index = 0, at = 0; index < list.nodes.length; index++) {
      at = seek(nodes, list.nodes[index], at);
      if (nodes[at] === list.nodes[index]) ceilings[at] = fold(ceilings[at], list.ceilings[index]);
    }
  }
  const scoreAt = (at: number): Score => {
    const parts = lists.flatMap((list) => {
      const index = indexIn(list.nodes, nodes[at]);
      return index < 0 ? [] : list.scoreAt(index);
    });
    const value = parts.reduce((total, part) => fold(total, part.value), start);
    return parts.length === 1 ? parts[0] : { value, describe: () => `${how} of`, parts };
  };
  return { nodes, ceilings, scoreAt };
}

export function scaledScore(score: Score, factor: number, describe: () => string): Score {
  if (factor === 1) return score;
  const parts = [score, { value: factor, describe }];
  return { value: score.value * factor, describe: () => "product of", parts };
}

export function scaled(
  matches: Matches,
  factorOf: (node: NodeId) => number,
  describe: (node: NodeId) => string,
): Matches {
  const { nodes } = matches;
  const ceilings = matches.ceilings.map((ceiling, index) => ceiling * factorOf(nodes[index]));
  const scoreAt = (index: number): Score =>
    scaledScore(matches.scoreAt(index), factorOf(nodes[index]), () => describe(nodes[index]));
  return { nodes, ceilings, scoreAt };
}
