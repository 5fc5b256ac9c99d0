// Numbers and dates: similarity falls with distance, and a hierarchy of ranges gives the levels.
import { largest } from "../../collections/amounts.js";
import { lazy } from "../../collections/maps.js";
import { rangeRungsAbove, type RangeRung } from "../../hierarchy/climb.js";
import { readPoint, type Hierarchy, type RangeKind } from "../../hierarchy/hierarchy.js";
import { lowerBound } from "../../tree/sorted.js";
import type { Field } from "./field.js";
import { deferredTier, type Match, type Matcher, type Tier } from "./matcher.js";
import { numberLine, type NumberLine } from "./number-line.js";

/** The points that a condition asks for. An end that is `open` is not among them. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly openFrom?: boolean;
  readonly openTo?: boolean;
}

export interface Target {
  readonly kind: RangeKind;
  readonly stretches: readonly Stretch[];
  /** The concept that the stretches came from. */
  readonly concept?: string;
}

/** The right number, written so that XQuery does not see it: `2000,`. */
export const OTHER_NOTATION: Match = { level: 1, similarity: 0.999 };
const AT_THE_BORDER = 0.95;
const FIRST_TIER_RADIUS = 1 / 16;
const TIER_GROWTH = 3;
/** The share of the distinct values, on each side of a point, that are its neighbours. */
const NEIGHBOURS = 0.03;
const FEWEST_NEIGHBOURS = 1.5;
const RELATIVE_SCALE = 0.2;

export function isWithin(point: number, { from, to, openFrom, openTo }: Stretch): boolean {
  return (openFrom ? point > from : point >= from) && (openTo ? point < to : point <= to);
}

function distanceTo(point: number, stretches: readonly Stretch[]): number {
  let least = Infinity;
  for (const { from, to } of stretches)
    least = Math.min(least, Math.max(0, from - point, point - to));
  return least;
}

function bordersOf({ stretches }: Target): number[] {
  return [...new Set(stretches.flatMap(({ from, to }) => [from, to]))].filter(Number.isFinite);
}

/** The levels in `hierarchy` around each border of the target; none if it has no place for them. */
export function laddersIn(hierarchy: Hierarchy, target: Target): RangeRung[][] {
  const starts = target.concept === undefined ? bordersOf(target) : [target.concept];
  return starts
    .map((start) => rangeRungsAbove(hierarchy, start))
    .filter(({ length }) => length > 0);
}

/** The levels of the learned hierarchy, less those that hold nothing but exact values. */
function learnedLadders(line: NumberLine, target: Target): RangeRung[][] {
  const addsValues = ({ ranges }: RangeRung): boolean =>
    ranges.some(({ from, to }) => {
      const held = line.points.subarray(lowerBound(line.points, from), lowerBound(line.points, to));
      return held.some((point) => !target.stretches.some((stretch) => isWithin(point, stretch)));
    });
  return laddersIn(line.hierarchy(), target).map((rungs) =>
    rungs.slice(Math.max(0, rungs.findIndex(addsValues))),
  );
}

/** The distance that halves the similarity: small where values crowd, and never large beside the number itself. */
function scaleAround(point: number, { points }: NumberLine, kind: RangeKind): number {
  const bySize = kind === "date" ? Infinity : Math.abs(point) * RELATIVE_SCALE || Infinity;
  const middle = Math.min(lowerBound(points, point), points.length - 1);
  const neighbours = Math.max(FEWEST_NEIGHBOURS, points.length * NEIGHBOURS);
  const low = Math.max(0, middle - Math.ceil(neighbours));
  const high = Math.min(points.length - 1, middle + Math.ceil(neighbours));
  const byRank = high > low ? ((points[high] - points[low]) / (high - low)) * neighbours : Infinity;
  const scale = Math.min(byRank, bySize);
  return scale < Infinity ? scale : 1;
}

/**
 * `ladders` are the levels of a given hierarchy; without them they are learned. With `bySpread`,
 * similarity is 1 / (1 + distance in standard deviations), so that fields can be weighed together.
 */
export function distanceMatcher(
  target: Target,
  field: Field,
  ladders: RangeRung[][] | undefined,
  bySpread: boolean,
): Matcher {
  const { kind, stretches } = target;
  const line = lazy(() => numberLine(field, kind));
  const levels = lazy(() => ladders ?? learnedLadders(line(), target));
  const scale = lazy(() =>
    bySpread
      ? line().spread()
      : largest(bordersOf(target), (point) => scaleAround(point, line(), kind)) || 1,
  );
  const similarityAt = (distance: number): number =>
    (bySpread ? OTHER_NOTATION.similarity : AT_THE_BORDER) / (1 + distance / scale());

  const levelOf = (point: number): number => {
    const holds = ({ ranges }: RangeRung): boolean =>
      ranges.some(({ from, to }) => point >= from && point < to);
    if (!ladders && levels().length === 0) return 1;
    return Math.min(...levels().map((rungs) => rungs.findIndex(holds) + 1 || Infinity));
  };

  return {
    match(text, maxLevel) {
      const point = maxLevel < 1 ? undefined : readPoint(text, kind);
      if (point === undefined) return undefined;
      if (stretches.some((stretch) => isWithin(point, stretch))) return OTHER_NOTATION;
      const level = levelOf(point);
      if (level > maxLevel || level === Infinity) return undefined;
      return { level, similarity: similarityAt(distanceTo(point, stretches)) };
    },
    tiers: lazy(() => [
      deferredTier(OTHER_NOTATION.similarity, () =>
        ringsAround(stretches, line(), scale(), similarityAt),
      ),
    ]),
    deepestLevel: () =>
      Math.max(
        1,
        largest(levels(), ({ length }) => length),
      ),
  };
}

/** Ever wider rings of values around each stretch. */
function ringsAround(
  stretches: readonly Stretch[],
  line: NumberLine,
  scale: number,
  similarityAt: (distance: number) => number,
): Tier[] {
  const { points } = line;
  return stretches.flatMap(({ from, to }) => {
    const tiers: Tier[] = [];
    let [low, high] = [lowerBound(points, from), lowerBound(points, from)];
    let ceiling = OTHER_NOTATION.similarity;
    for (
      let radius = scale * FIRST_TIER_RADIUS;
      low > 0 || high < points.length;
      radius *= TIER_GROWTH
    ) {
      const [innerLow, innerHigh] = [low, high];
      const outerLow = lowerBound(points, from - radius);
      const outerHigh = lowerBound(points, to + radius);
      const open = (): string[] =>
        line.textsBetween(outerLow, innerLow).concat(line.textsBetween(innerHigh, outerHigh));
      const size = innerLow - outerLow + outerHigh - innerHigh;
      if (size > 0) tiers.push({ ceiling, size, open });
      [low, high] = [outerLow, outerHigh];
      const outside = [points[low - 1], points[high]].filter((point) => point !== undefined);
      ceiling = largest(outside, (point) =>
        isWithin(point, { from, to })
          ? OTHER_NOTATION.similarity
          : similarityAt(distanceTo(point, [{ from, to }])),
      );
    }
    return tiers;
  });
}
