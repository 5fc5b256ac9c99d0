// Ascending lists of integers: positions of words, and nodes.
import { lowerBound } from "../../tree/sorted.js";

/** So few values are passed sooner one by one than by leaps. */
const NEAR = 4;

export const NO_NUMBERS: Int32Array = new Int32Array(0);

/** Integers that grow at the end. */
export class IntList {
  length = 0;
  private values = new Int32Array(64);

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** The first index from `from` on that holds `target` or more. Quick when that is near. */
export function seek(values: Int32Array, target: number, from: number): number {
  let low = from;
  for (const near = Math.min(from + NEAR, values.length); low < near; low++) {
    if (values[low] >= target) return low;
  }
  let high = low;
  for (let stride = 1; high < values.length && values[high] < target; stride *= 2) {
    low = high + 1;
    high += stride;
  }
  high = Math.min(high, values.length);
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] < target) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where `values` holds `target`, or -1. */
export function indexIn(values: Int32Array, target: number): number {
  const index = lowerBound(values, target);
  return index < values.length && values[index] === target ? index : -1;
}

export function union(lists: readonly Int32Array[]): Int32Array {
  if (lists.length <= 1) return lists.at(0) ?? NO_NUMBERS;
  const half = lists.length >>> 1;
  const [a, b] = [union(lists.slice(0, half)), union(lists.slice(half))];
  const merged = new Int32Array(a.length + b.length);
  let length = 0;
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const least = a[i] < b[j] ? a[i] : b[j];
    merged[length++] = least;
    if (a[i] === least) i++;
    if (b[j] === least) j++;
  }
  const rest = i < a.length ? a.subarray(i) : b.subarray(j);
  merged.set(rest, length);
  return merged.subarray(0, length + rest.length);
}

/** The values of `a` for which `b` holds that value plus `shift`. */
export function intersection(a: Int32Array, b: Int32Array, shift = 0): Int32Array {
  let at = 0;
  return a.filter((value) => b[(at = seek(b, value + shift, at))] === value + shift);
}
