// What the data shows about one tag: its place in the summary, and a sample of its values.
import { cached, oncePer } from "../../collections/maps.js";
import { readDate } from "../../text/dates.js";
import { readNumber } from "../../text/numbers.js";
import { words } from "../../text/words.js";
import { isNamed } from "../../tree/summary.js";
import type { Collection, SummaryPath } from "../../tree/tree.js";
import { localLabel, namedPaths } from "../endings.js";
import { holdsText } from "./records.js";
import { samplesOf, spreadPlaces } from "./sample.js";
import { addTo, heaviest, type Vector } from "../vectors.js";

const MOST_PATHS = 6;
const MOST_CHILDREN = 100;
const SAMPLED_NODES = 96;
const LONGEST_VALUE = 200;

/** A local name or `@name`, wherever it occurs. */
export interface Tag {
  readonly label: string;
  /** The most frequent first. */
  readonly paths: readonly SummaryPath[];
  readonly count: number;
}

export interface Values {
  /** Ascending; empty unless most values are numbers or most are dates. */
  readonly points: readonly number[];
  readonly kind: "number" | "date" | "text";
  /** The roots of the shares of letters, capitals, digits, spaces and each mark. */
  readonly characters: Vector<string>;
  /** Mostly letters, as opposed to a code. */
  readonly isWording: boolean;
  readonly meanLength: number;
  /** The share of distinct values. */
  readonly variety: number;
  readonly words: Vector<string>;
}

/** By label, in order of their commonest paths. */
export const tagsOf = oncePer((collection: Collection): ReadonlyMap<string, Tag> => {
  const pathsByLabel = new Map<string, SummaryPath[]>();
  for (const path of namedPaths(collection).sort((a, b) => b.count - a.count || a.id - b.id)) {
    cached(pathsByLabel, localLabel(path), () => []).push(path);
  }
  const tags = new Map<string, Tag>();
  for (const [label, paths] of pathsByLabel) {
    tags.set(label, { label, paths, count: paths.reduce((sum, { count }) => sum + count, 0) });
  }
  return tags;
});

/** A field holds a value; a record holds fields. */
export function isField({ paths: [commonest] }: Tag): boolean {
  return holdsText(commonest) || !commonest.children.some(isNamed);
}

/** The tag's children and attributes, each weighed by how usual it is there. */
export const childrenOf = oncePer(({ paths, count }: Tag): Vector<string> => {
  const children: Vector<string> = new Map();
  for (const child of paths.flatMap((path) => path.children).filter(isNamed)) {
    addTo(children, localLabel(child), child.count);
  }
  const commonest = heaviest(children).slice(0, MOST_CHILDREN);
  return new Map(commonest.map(([label, each]) => [label, Math.sqrt(Math.min(1, each / count))]));
});

export const parentsOf = oncePer(({ paths, count }: Tag): Vector<string> => {
  const parents: Vector<string> = new Map();
  for (const path of paths) addTo(parents, localLabel(path.parent ?? path), path.count / count);
  return parents;
});

export const sampleOf = oncePer(({ paths, count }: Tag): { path: SummaryPath; place: number }[] =>
  paths.slice(0, MOST_PATHS).flatMap((path) =>
    spreadPlaces(path.count, Math.ceil((SAMPLED_NODES * path.count) / count)).map((place) => ({
      path,
      place,
    })),
  ),
);

export const valuesOf = oncePer((tag: Tag): Values => {
  const samples = samplesOf(tag.paths[0].collection);
  const texts = sampleOf(tag)
    .map(({ path, place }) => samples.value(path, place).trim().slice(0, LONGEST_VALUE))
    .filter(Boolean);
  const joined = texts.join("");
  const shares: Vector<string> = new Map();
  for (const character of joined) addTo(shares, classOf(character), 1 / joined.length);
  return {
    ...pointsOf(texts),
    characters: new Map([...shares].map(([kind, share]) => [kind, Math.sqrt(share)])),
    isWording: (shares.get("a") ?? 0) + (shares.get("A") ?? 0) > 0.6,
    meanLength: joined.length / (texts.length || 1),
    variety: new Set(texts).size / (texts.length || 1),
    words: new Map(texts.flatMap(words).map((word) => [word, 1])),
  };
});

function pointsOf(texts: readonly string[]): Pick<Values, "kind" | "points"> {
  for (const [kind, read] of [
    ["number", readNumber],
    ["date", readDate],
  ] as const) {
    const points = texts.flatMap((text) => read(text) ?? []);
    if (points.length > 0.7 * texts.length) return { kind, points: points.sort((a, b) => a - b) };
  }
  return { kind: "text", points: [] };
}

function classOf(character: string): string {
  if (character <= " ") return " ";
  if (character >= "0" && character <= "9") return "0";
  if (character >= "A" && character <= "Z") return "A";
  return (character >= "a" && character <= "z") || character > "~" ? "a" : character;
}
