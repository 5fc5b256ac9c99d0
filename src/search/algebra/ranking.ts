// Best first: a node is scored only once its ceiling is above every score still waiting.
import TinyQueue from "tinyqueue";
import { NO_NODE, type Collection, type NodeId } from "../../tree/tree.js";
import type { Context } from "../context.js";
import type { Matches, Score } from "./matches.js";

export interface Ranked {
  readonly node: NodeId;
  readonly score: Score;
}

interface Candidate {
  readonly index: number;
  /** Its ceiling, until it has a score. */
  readonly key: number;
  readonly score?: Score;
}

const FIRST_BATCH = 32;
const BATCH_GROWTH = 8;

/** By score, then in document order. The `dom` engine scores every node first. */
export function* ranked(matches: Matches, context: Context): Iterable<Ranked> {
  const { nodes } = matches;
  const ceilings =
    context.collection.engine === "dom"
      ? matches.ceilings.map((_, index) => matches.scoreAt(index).value)
      : matches.ceilings;
  const queue = new TinyQueue<Candidate>([], (a, b) => b.key - a.key || a.index - b.index);
  // The queue is fed in batches, each down to a floor that all later ceilings are under.
  for (let roof = Infinity, size = FIRST_BATCH; roof > -Infinity; size *= BATCH_GROWTH) {
    const floor = nthLargest(ceilings, size);
    for (let index = 0; index < ceilings.length; index++) {
      const key = ceilings[index];
      if (key >= floor && (key < roof || size === FIRST_BATCH)) queue.push({ index, key });
    }
    roof = floor;
    for (let best = queue.peek(); best && best.key >= floor; best = queue.peek()) {
      context.checkTime();
      queue.pop();
      const { index, score = matches.scoreAt(index) } = best;
      if (score.value >= best.key) yield { node: nodes[index], score };
      else queue.push({ index, key: score.value, score });
    }
  }
}

function nthLargest(values: Float64Array, n: number): number {
  if (n >= values.length) return -Infinity;
  const largest = new TinyQueue(Array.from(values.subarray(0, n)));
  let least = largest.peek() ?? 0;
  for (let at = n; at < values.length; at++) {
    if (values[at] <= least) continue;
    largest.pop();
    largest.push(values[at]);
    least = largest.peek() ?? 0;
  }
  return least;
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
