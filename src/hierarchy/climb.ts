// Climbing a hierarchy: what each level of relaxation admits.
import { cached, oncePer } from "../collections/maps.js";
import { readDate } from "../text/dates.js";
import { readNumber } from "../text/numbers.js";
import { type Concept, conceptsUnder, type Hierarchy, type Range } from "./hierarchy.js";
import { IntervalIndex, mergeRanges } from "./intervals.js";

/** One level of a hierarchy of text or tags. */
export interface Rung {
  readonly concepts: readonly string[];
  /** The members and concept names first reached at this level. */
  readonly terms: readonly string[];
}

/** One level of a hierarchy of numbers or dates. */
export interface RangeRung {
  readonly concepts: readonly string[];
  /** All that this level and those before it admit, ascending. */
  readonly ranges: readonly Range[];
}

interface Lookup {
  readonly parents: ReadonlyMap<Concept, readonly Concept[]>;
  readonly byName: ReadonlyMap<string, readonly Concept[]>;
  readonly byMember: ReadonlyMap<string, readonly Concept[]>;
  readonly terms: readonly string[];
}

const lookupOf = oncePer((hierarchy: Hierarchy): Lookup => {
  const parents = new Map<Concept, Concept[]>();
  const byName = new Map<string, Concept[]>();
  const byMember = new Map<string, Concept[]>();
  const concepts = conceptsUnder(hierarchy.concepts);
  for (const concept of concepts) {
    cached(byName, concept.name, () => []).push(concept);
    for (const child of concept.children) cached(parents, child, () => []).push(concept);
    for (const member of concept.members) cached(byMember, member, () => []).push(concept);
  }
  return { parents, byName, byMember, terms: newTerms(concepts, new Set()) };
});

const intervalsOf = oncePer(
  (hierarchy: Hierarchy) =>
    new IntervalIndex(
      conceptsUnder(hierarchy.concepts).flatMap((concept) =>
        ownRanges(concept).map((range) => ({ ...range, concept })),
      ),
    ),
);

/** Every member and concept name, once. */
export function termsOf(hierarchy: Hierarchy): readonly string[] {
  return lookupOf(hierarchy).terms;
}

/** The concept's name, and every member and concept name under it. */
export function termsUnder(concept: Concept): string[] {
  return newTerms(conceptsUnder([concept]), new Set());
}

export function conceptsNamed(hierarchy: Hierarchy, name: string): Concept[] {
  return [...(lookupOf(hierarchy).byName.get(name) ?? [])];
}

/**
 * The levels above a member or a concept's name; rung k - 1 is level k. The first rung has `term`
 * itself, and for a concept's name what lies under that concept. Empty if the term is absent.
 */
export function rungsAbove(hierarchy: Hierarchy, term: string): Rung[] {
  const { byMember, parents } = lookupOf(hierarchy);
  // A concept with nothing under it is no more than a member of its parents.
  const named = conceptsNamed(hierarchy, term).flatMap((concept) =>
    concept.children.length + concept.members.length > 0
      ? [concept]
      : (parents.get(concept) ?? [concept]),
  );
  return termRungs(levelsFrom(hierarchy, [...(byMember.get(term) ?? []), ...named]));
}

/** The levels above a concept: level 1 is its parents. What lies under it is on no rung. */
export function rungsAboveConcept(hierarchy: Hierarchy, name: string): Rung[] {
  return termRungs(levelsFrom(hierarchy, conceptsNamed(hierarchy, name))).slice(1);
}

/** The numbers or dates under a concept, as ascending ranges that do not touch. */
export function rangesUnder(concept: Concept): Range[] {
  return mergeRanges(conceptsUnder([concept]).flatMap(ownRanges));
}

/**
 * The levels above a value, where level 1 is the narrowest concept that holds it, or above a
 * concept's name, where level 1 is that concept's parents. Empty if no range holds the value.
 */
export function rangeRungsAbove(hierarchy: Hierarchy, start: number | string): RangeRung[] {
  const isName = typeof start === "string";
  const first = isName ? conceptsNamed(hierarchy, start) : narrowestHolding(hierarchy, start);
  const seen = new Set<Concept>();
  let ranges: Range[] = [];
  const rungs = levelsFrom(hierarchy, first).map((level) => {
    ranges = mergeRanges([...ranges, ...conceptsUnder(level, seen).flatMap(ownRanges)]);
    return { concepts: namesOf(level), ranges };
  });
  return isName ? rungs.slice(1) : rungs;
}

function narrowestHolding(hierarchy: Hierarchy, value: number): Concept[] {
  const { parents } = lookupOf(hierarchy);
  const holding = intervalsOf(hierarchy)
    .holding(value)
    .map(({ concept }) => concept);
  const above = holding.flatMap((concept) => parents.get(concept) ?? []);
  const wider = new Set(levelsFrom(hierarchy, above).flat());
  return holding.filter((concept) => !wider.has(concept));
}

/** `first`, then their parents, and so on; a concept is on the lowest level that reaches it. */
function levelsFrom(hierarchy: Hierarchy, first: readonly Concept[]): Concept[][] {
  const { parents } = lookupOf(hierarchy);
  const climbed = new Set<Concept>();
  const levels: Concept[][] = [];
  for (let level = unseen(first, climbed); level.length > 0;) {
    levels.push(level);
    const above = level.flatMap((concept) => parents.get(concept) ?? []);
    level = unseen(above, climbed);
  }
  return levels;
}

function termRungs(levels: readonly Concept[][]): Rung[] {
  const seenConcepts = new Set<Concept>();
  const seenTerms = new Set<string>();
  return levels.map((level) => ({
    concepts: namesOf(level),
    terms: newTerms(conceptsUnder(level, seenConcepts), seenTerms),
  }));
}

function newTerms(concepts: readonly Concept[], seen: Set<string>): string[] {
  const terms = concepts.flatMap(({ name, members }) => [name, ...members]);
  return unseen(terms, seen);
}

function unseen<Item>(items: readonly Item[], seen: Set<Item>): Item[] {
  return items.filter((item) => !seen.has(item) && seen.add(item));
}

function namesOf(concepts: readonly Concept[]): string[] {
  return [...new Set(concepts.map(({ name }) => name))];
}

function ownRanges({ range, members }: Concept): Range[] {
  const points = members.flatMap(rangeOfMember);
  return range ? [range, ...points] : points;
}

// A listed date is its whole day, and a listed number or instant only itself.
function rangeOfMember(member: string): Range[] {
  const date = readDate(member);
  const from = date ?? readNumber(member);
  if (from === undefined) return [];
  const width = Number.isInteger(date) ? 1 : Math.abs(from) * Number.EPSILON || Number.MIN_VALUE;
  return [{ from, to: from + width }];
}
