import type { Range } from "./hierarchy.js";

/** The same points as `ranges`, in ascending ranges that neither overlap nor touch. */
export function mergeRanges(ranges: readonly Range[]): Range[] {
  const merged: Range[] = [];
  for (const range of ranges.toSorted(byStart)) {
    const last = merged.at(-1);
    if (!last || last.to < range.from) merged.push(range);
    else merged[merged.length - 1] = { from: last.from, to: Math.max(last.to, range.to) };
  }
  return merged;
}

function byStart(a: Range, b: Range): number {
  return a.from === b.from ? 0 : a.from - b.from;
}

/** Finds the ranges that hold a point: a search tree laid over the ranges in order of start. */
export class IntervalIndex<Entry extends Range> {
  private readonly entries: readonly Entry[];
  /** For the middle of each stretch that the search visits, the last end within the stretch. */
  private readonly lastEnds: Float64Array;

  constructor(entries: readonly Entry[]) {
    this.entries = entries.toSorted(byStart);
    this.lastEnds = new Float64Array(entries.length);
    this.measure(0, entries.length);
  }

  holding(point: number): Entry[] {
    const found: Entry[] = [];
    const search = (low: number, high: number): void => {
      const middle = (low + high) >>> 1;
      if (low >= high || this.lastEnds[middle] <= point) return;
      search(low, middle);
      const entry = this.entries[middle];
      if (entry.from > point) return;
      if (point < entry.to) found.push(entry);
      search(middle + 1, high);
    };
    search(0, this.entries.length);
    return found;
  }

  private measure(low: number, high: number): number {
    if (low >= high) return -Infinity;
    const middle = (low + high) >>> 1;
    const below = Math.max(this.measure(low, middle), this.measure(middle + 1, high));
    return (this.lastEnds[middle] = Math.max(this.entries[middle].to, below));
  }
}
