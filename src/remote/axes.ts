// Location steps over the known nodes.
import type { Axis } from "../model/expressions.js";
import { NUMBERS_PER_NODE, type KnownNode } from "./nodes.js";

/** From the document down to `node`. */
function lineTo(node: KnownNode | undefined): KnownNode[] {
  const line: KnownNode[] = [];
  for (let each = node; each; each = each.parent) line.push(each);
  return line.reverse();
}

function inContent(nodes: readonly KnownNode[]): KnownNode[] {
  return nodes.filter(({ path }) => path.kind !== "attribute");
}

/** `all` has every known node, as `numbered` gives them. */
export function alongAxis(node: KnownNode, axis: Axis, all: readonly KnownNode[]): KnownNode[] {
  const between = (from: number, to: number): KnownNode[] =>
    inContent(all.slice(from / NUMBERS_PER_NODE, to / NUMBERS_PER_NODE));
  const siblings = (): KnownNode[] =>
    node.path.kind === "attribute" ? [] : inContent(node.parent?.children ?? []);
  switch (axis) {
    case "self":
      return [node];
    case "child":
      return inContent(node.children);
    case "attribute":
      return node.children.filter(({ path }) => path.kind === "attribute");
    case "descendant":
      return between(node.id + NUMBERS_PER_NODE, node.end);
    case "descendant-or-self":
      return [node, ...alongAxis(node, "descendant", all)];
    case "parent":
      return node.parent ? [node.parent] : [];
    case "ancestor":
      return lineTo(node.parent);
    case "ancestor-or-self":
      return lineTo(node);
    case "following-sibling":
      return siblings().filter(({ id }) => id > node.id);
    case "preceding-sibling":
      return siblings().filter(({ id }) => id < node.id);
    case "following":
      return between(node.end, lineTo(node)[0].end);
    case "preceding":
      return between(lineTo(node)[0].id, node.id).filter(({ end }) => end <= node.id);
  }
}
