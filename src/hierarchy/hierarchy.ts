// Type abstraction hierarchies: a TAH groups values, an X-TAH groups tags.
import { formatDate, readDate } from "../text/dates.js";
import { readNumber } from "../text/numbers.js";

export interface Hierarchy {
  readonly name: string;
  readonly kind: "text" | "number" | "date" | "tag";
  /** Path endings, such as `country/name`, for which it is used without being named. */
  readonly appliesTo: readonly string[];
  /** The top concepts, which are unrelated to each other. */
  readonly concepts: readonly Concept[];
  readonly file?: string;
}

/** A concept with several parents is one object, a child of each. There are no cycles. */
export interface Concept {
  readonly name: string;
  readonly children: readonly Concept[];
  /** Values, or tags such as `author`, `authors/author` and `@by`. */
  readonly members: readonly string[];
  readonly range?: Range;
}

/** Includes `from` and excludes `to`; either may be infinite. Dates count days since 1970. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export type RangeKind = "number" | "date";

export function isRangeKind(kind: Hierarchy["kind"]): kind is RangeKind {
  return kind === "number" || kind === "date";
}

/** Where a text lies on the line of numbers or of dates. */
export function readPoint(text: string, kind: RangeKind): number | undefined {
  return kind === "date" ? readDate(text) : readNumber(text);
}

export function formatPoint(point: number, kind: RangeKind): string {
  return kind === "date" ? formatDate(point) : String(point);
}

/** `tops` and the concepts under them, each once, in the order of a file. Adds them to `seen`. */
export function conceptsUnder(tops: readonly Concept[], seen = new Set<Concept>()): Concept[] {
  const found: Concept[] = [];
  const pending = tops.toReversed();
  for (let concept = pending.pop(); concept; concept = pending.pop()) {
    if (seen.has(concept)) continue;
    seen.add(concept);
    found.push(concept);
    for (const child of concept.children.toReversed()) pending.push(child);
  }
  return found;
}

/** A name or member as a hierarchy holds it: without padding or runs of white space. */
export function tidyTerm(text: string): string {
  return text.replace(/[ \t\r\n]+/g, " ").trim();
}
