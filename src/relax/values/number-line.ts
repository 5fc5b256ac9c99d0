import { readPoint, type Hierarchy, type RangeKind } from "../../hierarchy/hierarchy.js";
import { learnRanges } from "../../hierarchy/learn/ranges.js";
import { lowerBound } from "../../tree/sorted.js";
import { cached, lazy } from "../collections.js";
import { stringsOf, type Field } from "./field.js";

/** The share of a field's values, on each side of a point, that count as its neighbourhood. */
const NEIGHBOURHOOD = 0.1;

/** The values of a field that read as numbers or as dates, in order. */
export class NumberLine {
  /** Distinct and ascending. */
  readonly points: Float64Array;
  /** The hierarchy that DISC learns from them. */
  readonly hierarchy: () => Hierarchy;
  /** Their standard deviation, or 1 if they are all equal. */
  readonly spread = lazy(() => this.deviation() || 1);
  private readonly found = new Map<number, { texts: string[]; count: number }>();
  private readonly counts: Float64Array;
  /** How many values are at or below each point. */
  private readonly ranks: Float64Array;

  constructor(field: Field, kind: RangeKind) {
    for (const dictionary of field.dictionaries()) {
      stringsOf(dictionary).forEach((text, id) => {
        const point = readPoint(text, kind);
        if (point === undefined) return;
        const entry = cached(this.found, point, () => ({ texts: [], count: 0 }));
        entry.texts.push(text);
        entry.count += dictionary.count(id);
      });
    }
    this.points = Float64Array.from(this.found.keys()).sort();
    this.counts = this.points.map((point) => this.found.get(point)?.count ?? 0);
    let rank = 0;
    this.ranks = this.counts.map((count) => (rank += count));
    this.hierarchy = lazy(() => learnRanges(this.points, this.counts, kind, "learned"));
  }

  /** How the points from index `start` up to `end` are written. */
  textsBetween(start: number, end: number): string[] {
    return [...this.points.subarray(start, end)].flatMap(
      (point) => this.found.get(point)?.texts ?? [],
    );
  }

  /** What distance is small, near `point`: small where values crowd, large where they are sparse. */
  reachAround(point: number): number {
    const { points, ranks } = this;
    const last = points.length - 1;
    if (last < 1) return Math.abs(points.at(0) ?? point) * NEIGHBOURHOOD || 1;
    const middle = Math.min(lowerBound(points, point), last);
    const margin = ranks[last] * NEIGHBOURHOOD;
    const low = Math.max(0, Math.min(middle - 1, lowerBound(ranks, ranks[middle] - margin)));
    const high = Math.min(last, Math.max(middle + 1, lowerBound(ranks, ranks[middle] + margin)));
    const reach = points[high] / 2 - points[low] / 2;
    // A far outlier must not make every value look near.
    return Math.min(reach, Math.max(Math.abs(point), points[low + 1] - points[low])) || 1;
  }

  private deviation(): number {
    const { points, counts } = this;
    const total = this.ranks.at(-1) ?? 1;
    const mean = points.reduce((all, point, index) => all + (point * counts[index]) / total, 0);
    return Math.sqrt(
      points.reduce((all, point, index) => all + ((point - mean) ** 2 * counts[index]) / total, 0),
    );
  }
}

const lines = { number: new WeakMap<Field, NumberLine>(), date: new WeakMap<Field, NumberLine>() };

export function numberLine(field: Field, kind: RangeKind): NumberLine {
  return cached(lines[kind], field, () => new NumberLine(field, kind));
}
