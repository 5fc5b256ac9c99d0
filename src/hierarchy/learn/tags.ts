// Which tags could stand in for one another, from their names, children, parents and values.
import { oncePer } from "../../collections/maps.js";
import { words } from "../../text/words.js";
import { lowerBound } from "../../tree/sorted.js";
import type { Collection } from "../../tree/tree.js";
import { samplesOf, spread } from "./sample.js";
import {
  childrenOf,
  isField,
  parentsOf,
  sampleOf,
  type Tag,
  tagsOf,
  type Values,
  valuesOf,
} from "./tag-profile.js";
import { addTo, cosine, heaviest, type Vector } from "../vectors.js";

/** Of the commonest tags; then only the most promising are sampled. */
const MOST_SCANNED = 2000;
const MOST_CANDIDATES = 64;
const LEAST_LIKENESS = 0.25;
/** Tags that look the same are still not the same. */
const MOST_LIKENESS = 0.95;
const SAMPLED_PARENTS = 32;

/** The tags alike to a local name or `@name`, the nearest first, with a likeness between 0 and 1. */
export function alikeTags(collection: Collection, label: string): ReadonlyMap<string, number> {
  const tag = tagsOf(collection).get(label);
  return tag ? alikeTo(tag) : new Map();
}

const alikeTo = oncePer((tag: Tag): Vector<string> => {
  const likenesses: Vector<string> = new Map();
  for (const other of candidatesFor(tag)) {
    if (isField(tag) !== isField(other)) continue;
    const likeness = MOST_LIKENESS * (isField(tag) ? asFields : asRecords)(tag, other);
    if (likeness >= LEAST_LIKENESS) likenesses.set(other.label, likeness);
  }
  return new Map(heaviest(likenesses));
});

/** The tags that look most promising from the summary alone. */
function candidatesFor(tag: Tag): Tag[] {
  const promise: Vector<Tag> = new Map();
  for (const other of tagsOf(tag.paths[0].collection).values()) {
    if (promise.size === MOST_SCANNED) break;
    if (other === tag) continue;
    const children = cosine(childrenOf(tag), childrenOf(other));
    const sum = byName(tag, other) + children + cosine(parentsOf(tag), parentsOf(other));
    promise.set(other, sum);
  }
  return heaviest(promise)
    .slice(0, MOST_CANDIDATES)
    .map(([other]) => other);
}

function asRecords(a: Tag, b: Tag): number {
  const [ours, theirs] = [childrenOf(a), childrenOf(b)];
  // One shared field, such as an id, shows less than several.
  const shared = [...ours.keys()].filter((label) => theirs.has(label)).length;
  if (shared === 0) return 0;
  const children = cosine(ours, theirs) * (1 - 0.5 ** shared);
  const parents = cosine(parentsOf(a), parentsOf(b));
  const siblings = 0.4 * parents * Math.sqrt(children);
  const likeness = either(children * (0.8 + 0.2 * parents), siblings, 0.4 * byName(a, b));
  // Lists of several record types share a parent too, so only single parts can be side by side.
  return isSinglePart(a) && isSinglePart(b) ? unlessSideBySide(likeness, a, b) : likeness;
}

function isSinglePart({ paths: [{ count, parent }] }: Tag): boolean {
  return parent !== undefined && parent.count > 1 && count <= parent.count;
}

function asFields(a: Tag, b: Tag): number {
  const [ours, theirs] = [valuesOf(a), valuesOf(b)];
  const content = ours.kind === "text" ? Math.sqrt(cosine(ours.words, theirs.words)) : 0;
  const evidence = either(0.7 * byRole(a, b), 0.8 * content, 0.7 * byName(a, b));
  return unlessSideBySide(byForm(ours, theirs) * evidence, a, b);
}

/** Two tags that stand side by side in one record say two different things. */
function unlessSideBySide(likeness: number, a: Tag, b: Tag): number {
  if (likeness < LEAST_LIKENESS) return 0;
  return likeness * Math.max(0, 1 - 2 * Math.max(shareBeside(a, b), shareBeside(b, a)));
}

/** Independent pieces of evidence, each between 0 and 1, taken together. */
function either(...evidence: number[]): number {
  return 1 - evidence.reduce((doubt, each) => doubt * (1 - each), 1);
}

const trigramsOf = oncePer(({ label }: Tag): Vector<string> => {
  const trigrams: Vector<string> = new Map();
  for (const word of words(label.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"))) {
    const padded = ` ${word} `;
    for (let at = 0; at < word.length; at++) addTo(trigrams, padded.slice(at, at + 3));
  }
  return trigrams;
});

// A shared ending such as "tion" is chance.
function byName(a: Tag, b: Tag): number {
  const shared = cosine(trigramsOf(a), trigramsOf(b));
  return shared < 0.4 ? 0 : shared;
}

/** The fields that the tag's parents have, its own among them. */
const surroundingsOf = oncePer((tag: Tag): Vector<string> => {
  const tags = tagsOf(tag.paths[0].collection);
  const surroundings: Vector<string> = new Map();
  for (const [label, share] of parentsOf(tag)) {
    const parent = tags.get(label);
    for (const [child, weight] of parent ? childrenOf(parent) : []) {
      addTo(surroundings, child, share * weight);
    }
  }
  return surroundings;
});

/** High when each has the same fields around it, and is as usual among them as the other. */
function byRole(a: Tag, b: Tag): number {
  const [ours, theirs] = [a, b].map((tag) => new Map(surroundingsOf(tag)));
  const usualness = ratio(ours.get(a.label) ?? 0, theirs.get(b.label) ?? 0);
  for (const { label } of [a, b]) for (const around of [ours, theirs]) around.delete(label);
  return cosine(ours, theirs) ** 2 * Math.sqrt(usualness);
}

function ratio(a: number, b: number): number {
  return Math.min(a, b) / (Math.max(a, b) || 1);
}

function byForm(a: Values, b: Values): number {
  if (a.kind !== b.kind || a.meanLength === 0 || b.meanLength === 0) return 0;
  if (a.kind !== "text") return 1 - largestGap(a.points, b.points);
  // Codes of one kind are about as long as each other; names and titles need not be.
  const lengths = ratio(a.meanLength, b.meanLength) ** (a.isWording && b.isWording ? 0.25 : 1);
  return (
    cosine(a.characters, b.characters) ** 2 * lengths * (1 - Math.abs(a.variety - b.variety) / 2)
  );
}

/** The greatest distance between two cumulative distributions (Kolmogorov and Smirnov). */
function largestGap(a: readonly number[], b: readonly number[]): number {
  const gapAt = (point: number): number =>
    Math.abs(lowerBound(a, point) / a.length - lowerBound(b, point) / b.length);
  return Math.max(...[...a, ...b].map(gapAt));
}

/** The share of the tag's nodes that have `other` for a sibling. */
function shareBeside(tag: Tag, other: Tag): number {
  if (cosine(parentsOf(tag), parentsOf(other)) === 0) return 0;
  const samples = samplesOf(tag.paths[0].collection);
  const nodes = spread(sampleOf(tag), SAMPLED_PARENTS);
  const shared = nodes.filter(({ path, place }) => samples.siblings(path, place).has(other.label));
  return shared.length / nodes.length;
}
