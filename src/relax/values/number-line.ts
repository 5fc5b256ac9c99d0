import { sum } from "../../collections/amounts.js";
import { cached, lazy } from "../../collections/maps.js";
import { readPoint, type Hierarchy, type RangeKind } from "../../hierarchy/hierarchy.js";
import { learnRanges } from "../../hierarchy/learn/ranges.js";
import type { Derivation } from "../../tree/derived.js";
import { inNumericOrder } from "../../tree/numeric-values.js";
import { lowerBound } from "../../tree/sorted.js";
import type { NumericValues } from "../../tree/tree.js";
import { columnsFrom, type Dictionary, type Field } from "./field.js";

export function pointsPart(dictionary: Dictionary, kind: RangeKind): Derivation<NumericValues> {
  return {
    name: `${kind}-points/${dictionary.path?.id}`,
    build: () => inNumericOrder(dictionary.size, (id) => readPoint(dictionary.value(id), kind)),
  };
}

/** The values of a field that read as numbers or as dates, in order. */
export class NumberLine {
  /** Distinct and ascending. */
  readonly points: Float64Array;
  /** The hierarchy that DISC learns from them. */
  readonly hierarchy: () => Hierarchy;
  /** Their standard deviation, or 1 if they are all equal. */
  readonly spread = lazy(() => this.deviation() || 1);
  private readonly parts: readonly (NumericValues & { dictionary: Dictionary })[];
  private readonly counts: Float64Array;

  constructor(field: Field, kind: RangeKind) {
    this.parts = field.dictionaries().map((dictionary) => {
      const { numbers, ids } = columnsFrom(dictionary, pointsPart(dictionary, kind));
      return { dictionary, numbers: numbers.all(), ids: ids.all() };
    });
    this.points = distinctPoints(this.parts);
    this.counts = new Float64Array(this.points.length);
    for (const { dictionary, numbers, ids } of this.parts) {
      for (let i = 0; i < ids.length; i++) {
        this.counts[lowerBound(this.points, numbers[i])] += dictionary.count(ids[i]);
      }
    }
    this.hierarchy = lazy(() => learnRanges(this.points, this.counts, kind, "learned"));
  }

  /** How the points from index `start` up to `end` are written. */
  textsBetween(start: number, end: number): string[] {
    const [from, to] = [start, end].map((index) => this.points[index] ?? Infinity);
    return this.parts.flatMap(({ dictionary, numbers, ids }) => {
      const between = ids.subarray(lowerBound(numbers, from), lowerBound(numbers, to));
      return Array.from(between, (id) => dictionary.value(id));
    });
  }

  private deviation(): number {
    const { points, counts } = this;
    const total = sum(counts, (count) => count);
    const mean = points.reduce((all, point, index) => all + (point * counts[index]) / total, 0);
    return Math.sqrt(
      points.reduce((all, point, index) => all + ((point - mean) ** 2 * counts[index]) / total, 0),
    );
  }
}

function distinctPoints(parts: readonly NumericValues[]): Float64Array {
  const all = new Float64Array(sum(parts, ({ numbers }) => numbers.length));
  let length = 0;
  for (const { numbers } of parts) {
    all.set(numbers, length);
    length += numbers.length;
  }
  // Adding 0 turns -0 into 0.
  return all
    .sort()
    .filter((point, i) => point !== all[i - 1])
    .map((point) => point + 0);
}

const lines = { number: new WeakMap<Field, NumberLine>(), date: new WeakMap<Field, NumberLine>() };

export function numberLine(field: Field, kind: RangeKind): NumberLine {
  return cached(lines[kind], field, () => new NumberLine(field, kind));
}
