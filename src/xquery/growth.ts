// Refusals that come before the heap is exhausted, which nothing could catch.
import { createRequire } from "node:module";
import type * as v8 from "node:v8";
import { fail } from "./fail.js";

const BYTES_PER_ITEM = 128;
const ALWAYS_FITS = 2 ** 20;
const LONGEST_ARRAY = 2 ** 26;
/** The heap's limit counts the young generation, where nothing can stay. */
const YOUNG_GENERATION = 48 * 2 ** 20;
const FULLEST_SHARE = 0.85;
const HINT = "Narrow the query, or give Node more memory with --max-old-space-size.";

let longestSequence: number | undefined;

/** Loads `node:v8` only for big queries, as it would cost every start some milliseconds. */
function heap(): v8.HeapInfo {
  return (createRequire(import.meta.url)("node:v8") as typeof v8).getHeapStatistics();
}

export function checkHeap(): void {
  const { used_heap_size: used, heap_size_limit: limit } = heap();
  if (used < FULLEST_SHARE * (limit - YOUNG_GENERATION)) return;
  fail("RLX_LIMIT", "The query needs more memory than there is.", HINT);
}

export function checkLength(length: number): void {
  if (length <= ALWAYS_FITS) return;
  longestSequence ??= Math.min(LONGEST_ARRAY, Math.floor(heap().heap_size_limit / BYTES_PER_ITEM));
  if (length <= longestSequence) return;
  fail(
    "RLX_LIMIT",
    `A sequence of more than ${longestSequence} items does not fit in memory.`,
    HINT,
  );
}

export function append<T>(target: T[], items: ArrayLike<T>): void {
  checkLength(target.length + items.length);
  for (let i = 0; i < items.length; i++) target.push(items[i]);
}
