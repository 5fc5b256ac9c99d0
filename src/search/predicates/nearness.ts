// Neighbours in the query, after the sequential dependence model (Metzler and Croft, 2005), with
// its weights: 0.85 for the words, 0.10 for pairs side by side, 0.05 for pairs in a window of 8.
import { seek } from "../words/lists.js";

const WINDOW = 8;

interface Nearness {
  /** Beside the 1 of a word. */
  readonly weight: number;
  readonly relation: string;
  /** From where the first keyword ends, the span in which the second may start. */
  readonly span: readonly [number, number];
}

export const NEARNESSES: readonly Nearness[] = [
  { weight: 0.1 / 0.85, relation: "just before", span: [0, 0] },
  { weight: 0.05 / 0.85, relation: "near", span: [-WINDOW, WINDOW - 2] },
];

/** How many of `first`, each of `width` words, have one of `second` within the span. */
export function pairCount(
  first: Int32Array,
  width: number,
  second: Int32Array,
  { span }: Nearness,
): number {
  let count = 0;
  let next = 0;
  for (const start of first) {
    next = seek(second, start + width + span[0], next);
    if (next < second.length && second[next] <= start + width + span[1]) count++;
  }
  return count;
}
