// LinkTo and LinkFrom: a node scores by what is at the other end of its links.
import { lastLabel } from "../../hierarchy/endings.js";
import { NO_NODE, type NodeId, type SummaryPath } from "../../tree/tree.js";
import type { Matches } from "../algebra/matches.js";
import { Transfer } from "../algebra/transfer.js";
import type { Context } from "../context.js";
import { linksIn } from "../structure/links.js";
import type { Reach, Scope } from "../structure/route.js";
import { indexIn } from "../words/lists.js";
import { about } from "./about.js";
import type { Keyword } from "./keywords.js";

/** A linking element is often empty, so those around it speak for it, each level a little less. */
const PER_LEVEL = 0.5;

export function linked(
  scope: Scope,
  direction: "to" | "from",
  keywords: readonly Keyword[],
  context: Context,
): Matches {
  const { collection, tags } = context;
  const holds = (outer: NodeId, inner: NodeId): boolean =>
    outer <= inner && inner < collection.end(outer);
  /** The node and its ancestors, up to where they would hold `other`. */
  const lineOf = (node: NodeId, other: NodeId): NodeId[] => {
    const line: NodeId[] = [];
    for (let up = node; up !== NO_NODE && !holds(up, other); up = collection.parent(up))
      line.push(up);
    return line;
  };
  const ends = linksIn(collection).flatMap(({ source, target }) => {
    context.checkTime();
    const line = direction === "to" ? lineOf(source, NO_NODE) : lineOf(target, source);
    const near = line.filter((node) => scope.has(collection.pathOf(node)));
    if (near.length === 0) return [];
    return { near, far: direction === "to" ? [target] : lineOf(source, target) };
  });

  const farPaths = new Map<SummaryPath, Reach>();
  for (const node of ends.flatMap(({ far }) => far)) {
    const path = collection.pathOf(node);
    const label = tags.labelOf(path);
    if (label === "" || farPaths.has(path)) continue;
    farPaths.set(path, { similarity: 1, tag: tags.classOf(lastLabel(label)) });
  }
  const matches = about(farPaths, keywords, context);
  const transfer = new Transfer(collection, matches);
  for (const { near, far } of ends) {
    far.forEach((node, level) => {
      const index = indexIn(matches.nodes, node);
      if (index >= 0) for (const taker of near) transfer.offer(taker, index, PER_LEVEL ** level);
    });
  }
  return transfer.best(direction === "to" ? "links to" : "linked from", "the link lies deeper");
}
