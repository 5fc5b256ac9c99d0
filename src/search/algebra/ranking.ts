// Best first: a node is scored only once its ceiling is above every score still waiting.
import TinyQueue from "tinyqueue";
import { NO_NODE, type Collection, type NodeId } from "../../tree/tree.js";
import type { Context } from "../context.js";
import type { Matches, Score } from "./matches.js";

export interface Ranked {
  readonly node: NodeId;
  readonly score: Score;
}

/** By score, then in document order. The `dom` engine scores every node first. */
export function* ranked(matches: Matches, context: Context): Iterable<Ranked> {
  const { nodes, ceilings } = matches;
  const keys =
    context.collection.engine === "dom"
      ? ceilings.map((_, index) => matches.scoreAt(index).value)
      : ceilings.slice();
  const indexes = new Array<number>(nodes.length);
  for (let index = 0; index < indexes.length; index++) indexes[index] = index;
  const queue = new TinyQueue(indexes, (a, b) => keys[b] - keys[a] || a - b);
  for (let index = queue.pop(); index !== undefined; index = queue.pop()) {
    context.checkTime();
    const score = matches.scoreAt(index);
    if (score.value >= keys[index]) yield { node: nodes[index], score };
    else {
      keys[index] = score.value;
      queue.push(index);
    }
  }
}

/** Leaves out whatever holds, or lies in, a better hit. */
export function* withoutOverlap(hits: Iterable<Ranked>, collection: Collection): Iterable<Ranked> {
  const kept = new Set<NodeId>();
  const aboveKept = new Set<NodeId>();
  for (const hit of hits) {
    const line: NodeId[] = [];
    let up = hit.node;
    for (; up !== NO_NODE && !kept.has(up) && !aboveKept.has(up); up = collection.parent(up)) {
      line.push(up);
    }
    if (kept.has(up) || up === hit.node) continue;
    kept.add(hit.node);
    for (const node of line.slice(1)) aboveKept.add(node);
    yield hit;
  }
}
