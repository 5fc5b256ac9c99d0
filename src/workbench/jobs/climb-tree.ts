// Cuts out of a hierarchy the part that shows one climb.
import { cached } from "../../collections/maps.js";
import { rangesUnder, termsOf } from "../../hierarchy/climb.js";
import {
  conceptsUnder,
  isRangeKind,
  readPoint,
  type Concept,
  type Hierarchy,
} from "../../hierarchy/hierarchy.js";
import { nearestTerm } from "../../relax/values/terms.js";
import type { ClimbNode } from "../replies.js";

const MOST_FOUND = 6;
/** Of the children that hold nothing asked for or found. */
const MOST_BYSTANDERS = 2;
const DEEPEST = 40;

/** Undefined if the hierarchy does not lead from `asked` to any of `found`. */
export function climbTree(
  hierarchy: Hierarchy,
  asked: string,
  found: readonly string[],
): ClimbNode | undefined {
  const { kind, concepts } = hierarchy;
  const start = isRangeKind(kind) ? asked : (nearestTerm(hierarchy, asked) ?? asked);
  const ends = [...new Set(found.map((value) => termFor(hierarchy, value)))]
    .filter((term) => term !== start)
    .slice(0, MOST_FOUND);

  const isWithin = (term: string, concept: Concept): boolean => {
    const point = isRangeKind(kind) ? readPoint(term, kind) : undefined;
    return point === undefined
      ? conceptsUnder([concept]).some(
          ({ name, members }) => name === term || members.includes(term),
        )
      : rangesUnder(concept).some(({ from, to }) => from <= point && point < to);
  };
  const known = new Map<Concept, string[]>();
  const termsIn = (concept: Concept): string[] =>
    cached(known, concept, () => [start, ...ends].filter((term) => isWithin(term, concept)));
  const markOf = (name: string): ClimbNode["mark"] =>
    name === start ? "asked" : ends.includes(name) ? "found" : undefined;
  const leaf = (name: string): ClimbNode => ({
    name,
    mark: markOf(name),
    children: [],
    omitted: 0,
  });

  const draw = (concept: Concept, depth: number): ClimbNode => {
    const { name, children, members } = concept;
    const terms = termsIn(concept).filter((term) => term !== name);
    if (terms.length === 0 || depth === DEEPEST) return leaf(name);
    const own = terms.filter((term) => !children.some((child) => termsIn(child).includes(term)));
    const all = [
      ...children.map((child) => draw(child, depth + 1)),
      ...[...new Set([...members, ...own])].map(leaf),
    ];
    let bystanders = 0;
    const shown = all.filter(
      (node) => node.mark ?? (node.children.length > 0 || ++bystanders <= MOST_BYSTANDERS),
    );
    const mark = markOf(name) ?? (terms.includes(start) ? "climbed" : undefined);
    return { name, mark, children: shown, omitted: all.length - shown.length };
  };

  let top = concepts.find((each) => termsIn(each).includes(start) && termsIn(each).length > 1);
  for (let lower = top; lower;) {
    const { length } = termsIn((top = lower));
    lower = lower.children.find((child) => termsIn(child).length === length);
  }
  return top && draw(top, 0);
}

/** `contains` finds whole texts, and the hierarchy has a term inside them. */
function termFor(hierarchy: Hierarchy, value: string): string {
  if (hierarchy.kind !== "text") return value;
  const inside = termsOf(hierarchy).filter((term) =>
    value.toLowerCase().includes(term.toLowerCase()),
  );
  return inside.sort((a, b) => b.length - a.length).at(0) ?? value;
}
