// Whole hierarchies learned from data, to be saved and edited.
import { cached } from "../../collections/maps.js";
import { RlxError, type Warn } from "../../errors/error.js";
import type { Collection, SummaryPath } from "../../tree/tree.js";
import { lastLabel } from "../endings.js";
import { type Concept, type Hierarchy, type RangeKind, readPoint, tidyTerm } from "../hierarchy.js";
import { countValues, pathsEndingWith, pointsAmong, tidyCounts } from "../occurrences.js";
import { holdCategories, LEAST_LIKENESS, profilesOf } from "./categories.js";
import { clusterTerms } from "./clusters.js";
import type { Pattern } from "./patterns.js";
import { FEWEST_TO_DIVIDE, learnRanges } from "./ranges.js";
import { spread } from "./sample.js";
import { tagsOf } from "./tag-profile.js";
import { alikeTags } from "./tags.js";
import { dot, heaviest, type Vector } from "../vectors.js";

const MOST_CATEGORIES = 1000;
const SAMPLED_RECORDS = 30_000;
const MOST_TAGS = 500;
const LEAST_TAG_LIKENESS = 0.06;

export interface LearnOptions {
  readonly name?: string;
  /** Guessed from the values if absent. */
  readonly type?: RangeKind | "text";
  readonly warn: Warn;
}

/** A hierarchy of the values at the paths that end with `ending`. */
export function learnValues(
  collection: Collection,
  ending: string,
  options: LearnOptions,
): Hierarchy {
  const { warn, name = lastLabel(ending).replace("@", "") } = options;
  const paths = pathsEndingWith(collection, [ending]);
  const counts = tidyCounts(countValues(paths));
  if (counts.size === 0) {
    throw new RlxError("RLX_LEARN", `Every ${ending} is empty.`, {
      hint: "Name an element or attribute that holds values; rlxquery describe lists them.",
    });
  }
  const kind = options.type ?? kindOf(counts);
  const concepts =
    kind === "text" ? categoryConcepts(paths, warn) : rangeConcepts(counts, kind, name, warn);
  return { name, kind, appliesTo: [ending], concepts };
}

function kindOf(counts: Vector<string>): RangeKind | "text" {
  const sample = spread([...counts.keys()], 1000);
  const isMostly = (kind: RangeKind): boolean =>
    sample.filter((text) => readPoint(text, kind) !== undefined).length > 0.7 * sample.length;
  return isMostly("number") ? "number" : isMostly("date") ? "date" : "text";
}

function rangeConcepts(
  counts: Vector<string>,
  kind: RangeKind,
  name: string,
  warn: Warn,
): readonly Concept[] {
  const { points, weights, unread } = pointsAmong(counts, kind);
  if (points.length < FEWEST_TO_DIVIDE) {
    const message = `Ranges need ${FEWEST_TO_DIVIDE} different ${kind}s, and there are ${points.length}.`;
    throw new RlxError("RLX_LEARN", message, { hint: "Give more data, or pass --type text." });
  }
  if (unread.length > 0) {
    warn(`Values left out as no ${kind}: ${unread.length}, such as "${unread[0].slice(0, 40)}".`);
  }
  return learnRanges(points, weights, kind, name).concepts;
}

function categoryConcepts(paths: readonly SummaryPath[], warn: Warn): Concept[] {
  if (!holdCategories(paths)) warn("These values seldom repeat, so their groups rest on little.");
  const counts = countValues(paths);
  const commonest = new Map(heaviest(counts).slice(0, MOST_CATEGORIES));
  if (counts.size > commonest.size) {
    warn(`Only the ${commonest.size} commonest of ${counts.size} values are grouped.`);
  }
  const profiles = profilesOf(paths, commonest, SAMPLED_RECORDS);
  // Of spellings that differ only in padding, the commonest speaks for all.
  const byTerm = new Map<string, Vector<Pattern>>();
  for (const value of commonest.keys()) {
    const profile = profiles.get(value);
    if (profile) cached(byTerm, tidyTerm(value), () => profile);
  }
  const vectors = [...byTerm.values()];
  const terms = [...byTerm.keys()];
  const tops = clusterTerms(terms, (a, b) => dot(vectors[a], vectors[b]), LEAST_LIKENESS);
  if (tops.length === terms.length)
    warn("No two values occur with the same things: there are no groups.");
  return tops;
}

/** An X-TAH of the tags that are like some other. */
export function learnTags(
  collection: Collection,
  { name = "tags", warn }: LearnOptions,
): Hierarchy {
  const all = [...tagsOf(collection).keys()];
  if (all.length > MOST_TAGS)
    warn(`Only the ${MOST_TAGS} commonest of ${all.length} tags are grouped.`);
  const labels = all.slice(0, MOST_TAGS);
  // Squares spread the likenesses of tags, which lie close together, over more levels.
  const likeness = (a: number, b: number): number =>
    (alikeTags(collection, labels[a]).get(labels[b]) ?? 0) ** 2;
  const concepts = clusterTerms(labels, likeness, LEAST_TAG_LIKENESS).filter(
    ({ members, children }) => members.length + children.length > 0,
  );
  if (concepts.length === 0) {
    throw new RlxError("RLX_LEARN", "No two tags in this data are alike.", {
      hint: "Give documents with several kinds of record, or write the <xtah> by hand.",
    });
  }
  return { name, kind: "tag", appliesTo: [], concepts };
}
