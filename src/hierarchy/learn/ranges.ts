// DISC (Chu and Chiang): cut the values in two where the mean distance within the groups is least.
import { formatDate, readDate } from "../../text/dates.js";
import { lowerBound } from "../../tree/sorted.js";
import { type Concept, type Hierarchy, type Range, type RangeKind } from "../hierarchy.js";

const LEVELS = 6;
const SMALLEST_GROUP = 2;
export const FEWEST_TO_DIVIDE = 2 * SMALLEST_GROUP;
/** The share of a group's distinct values that a border may pass to become a rounder number. */
const LEEWAY = 0.02;

/** A hierarchy over ascending distinct `values`, whose ranges cover the whole line. */
export function learnRanges(
  values: Float64Array,
  counts: ArrayLike<number>,
  kind: RangeKind,
  name: string,
): Hierarchy {
  const whole = values.every(Number.isSafeInteger);

  const divide = (start: number, end: number, range: Range, level: number): Concept[] => {
    if (level === LEVELS || end - start < FEWEST_TO_DIVIDE) return [];
    const best = bestCut(values, counts, start, end);
    const leeway = Math.floor((end - start) * LEEWAY);
    const low = values[Math.max(best - leeway, start + SMALLEST_GROUP) - 1];
    const high = values[Math.min(best + leeway, end - SMALLEST_GROUP)];
    const border = kind === "date" ? roundestDate(low, high) : roundestNumber(low, high);
    const cut = lowerBound(values, border);
    const group = (first: number, last: number, part: Range): Concept => ({
      name: kind === "date" ? dateRangeName(part) : numberRangeName(part, whole),
      range: part,
      members: [],
      children: divide(first, last, part, level + 1),
    });
    return [
      group(start, cut, { from: range.from, to: border }),
      group(cut, end, { from: border, to: range.to }),
    ];
  };

  const range = { from: -Infinity, to: Infinity };
  const children = divide(0, values.length, range, 1);
  const root = { name: `any ${name}`, range, members: [], children };
  return { name, kind, appliesTo: [], concepts: [root] };
}

/**
 * The index at which the upper group starts. A group's error is its weight times the mean distance
 * between two of its values; running sums give it for every prefix and suffix in two passes.
 */
export function bestCut(
  values: Float64Array,
  counts: ArrayLike<number>,
  start: number,
  end: number,
): number {
  const below = runningErrors(values, counts, start, end - 1);
  const above = runningErrors(values, counts, end - 1, start);
  let best = start + SMALLEST_GROUP;
  let least = Infinity;
  for (let cut = best; cut <= end - SMALLEST_GROUP; cut++) {
    const error = below[cut - 1 - start] + above[end - 1 - cut];
    if (error < least) {
      least = error;
      best = cut;
    }
  }
  return best;
}

/** Entry i is the error of the group of the i + 1 values from `first` towards `last`. */
function runningErrors(
  values: Float64Array,
  counts: ArrayLike<number>,
  first: number,
  last: number,
): Float64Array {
  const step = Math.sign(last - first);
  const errors = new Float64Array(Math.abs(last - first) + 1);
  let weight = counts[first];
  let distanceToNewest = 0;
  let distanceOfPairs = 0;
  for (let i = 1, at = first + step; i < errors.length; i++, at += step) {
    distanceToNewest += weight * Math.abs(values[at] - values[at - step]);
    distanceOfPairs += counts[at] * distanceToNewest;
    weight += counts[at];
    errors[i] = distanceOfPairs / weight;
  }
  return errors;
}

/** The number with the fewest digits that is above `low` and at most `high`. */
function roundestNumber(low: number, high: number): number {
  if (low < 0 && high >= 0) return 0;
  const middle = low / 2 + high / 2;
  const largest = Math.floor(Math.log10(Math.max(-low, high)));
  for (let power = largest; power > largest - 15; power--) {
    for (const digit of [10, 5]) {
      const unit = digit * 10 ** power;
      const border = Number((Math.round(middle / unit) * unit).toPrecision(15));
      if (low < border && border <= high) return border;
    }
  }
  return high;
}

/** The start of a century, decade, year, month, day, hour or minute, whichever first fits. */
function roundestDate(low: number, high: number): number {
  const written = formatDate(high);
  for (const kept of [2, 3, 4, 7, 10, 13, 16]) {
    const border = readDate(written.slice(0, kept) + "0000-01-01T00:00:00Z".slice(kept));
    if (border !== undefined && low < border && border <= high) return border;
  }
  return high;
}

function numberRangeName({ from, to }: Range, whole: boolean): string {
  if (from === -Infinity) return `under ${to}`;
  if (to === Infinity) return `${from} and over`;
  // 1990 to 1994 reads well, but 2000 to 2999 reads no better than the round number.
  return `${from} to ${whole && to - from <= 100 ? to - 1 : `under ${to}`}`;
}

/** In years or months, when the borders are the starts of such. */
function dateRangeName({ from, to }: Range): string {
  const borders = [from, to].filter(Number.isFinite).map(formatDate);
  const tail = ["-01-01", "-01"].find((each) => borders.every((date) => date.endsWith(each)));
  const write = (days: number): string =>
    formatDate(days).slice(0, tail ? -tail.length : undefined);
  if (from === -Infinity) return `before ${write(to)}`;
  if (to === Infinity) return `${write(from)} and later`;
  if (![from, to].every(Number.isInteger)) return `${write(from)} to before ${write(to)}`;
  return [...new Set([write(from), write(to - 1)])].join(" to ");
}
