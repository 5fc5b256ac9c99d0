// Distinct strings as arrays, which serve alike in memory and in a saved index.
import type { Columns } from "../tree/derived.js";
import { lowerBound } from "../tree/sorted.js";
import type { Utf8Strings } from "../tree/tree.js";
import { asBuffer, decode } from "../xml/bytes.js";
import { hashOf, type ByteDictionary } from "../xml/dictionary.js";
import { grouped } from "./groups.js";

const STRINGS_A_BUCKET = 2;
/** Searched at a time: `Buffer.indexOf` cannot report a place past 2 GB. */
const STRINGS_A_SEARCH = 1 << 12;

export interface StringArrays extends Utf8Strings {
  /** A hash table: bucket `n` is `buckets[n] .. buckets[n + 1]` in `bucketIds`. */
  readonly buckets: Int32Array;
  readonly bucketIds: Int32Array;
  readonly seed: Int32Array;
}

export function stringArrays(dictionary: ByteDictionary): StringArrays {
  const { text, starts, hashes, seed } = dictionary.contents();
  const count = Math.floor(dictionary.size / STRINGS_A_BUCKET) + 1;
  const keys = new Int32Array(hashes.length);
  for (let id = 0; id < keys.length; id++) keys[id] = bucketOf(hashes[id], count);
  const { bounds, members } = grouped(keys, count);
  return { text, starts, buckets: bounds, bucketIds: members, seed: Int32Array.of(seed) };
}

function bucketOf(hash: number, buckets: number): number {
  return (hash & 0x7fffffff) % buckets;
}

export class Strings {
  readonly size: number;
  private readonly bytes: Buffer;

  constructor(private readonly columns: Columns<StringArrays>) {
    this.size = columns.starts.length - 1;
    this.bytes = asBuffer(columns.text.backing);
  }

  value(id: number): string {
    const { text, starts } = this.columns;
    const start = starts.at(id);
    const end = starts.at(id + 1);
    text.load(start, end);
    return decode(this.bytes, start, end);
  }

  find(value: string): number {
    const { buckets, bucketIds, seed } = this.columns;
    const bytes = Buffer.from(value);
    const bucket = bucketOf(hashOf(seed.at(0), bytes, 0, bytes.length), buckets.length - 1);
    for (let at = buckets.at(bucket); at < buckets.at(bucket + 1); at++) {
      if (this.value(bucketIds.at(at)) === value) return bucketIds.at(at);
    }
    return -1;
  }

  containing(part: string): number[] {
    if (part === "") return Array.from({ length: this.size }, (_, id) => id);
    const needle = Buffer.from(part);
    const found: number[] = [];
    // Half a surrogate pair is encoded as U+FFFD, which it must not match.
    if (needle.toString() !== part) return found;
    for (let first = 0; first < this.size; first += STRINGS_A_SEARCH) {
      const starts = this.columns.starts.range(
        first,
        Math.min(first + STRINGS_A_SEARCH, this.size) + 1,
      );
      const base = starts[0];
      const text = asBuffer(this.columns.text.range(base, starts[starts.length - 1]));
      for (let at = text.indexOf(needle); at >= 0;) {
        const next = lowerBound(starts, base + at + 1);
        if (base + at + needle.length <= starts[next]) found.push(first + next - 1);
        at = text.indexOf(needle, starts[next] - base);
      }
    }
    return found;
  }

  utf8(): Utf8Strings {
    return { text: this.columns.text.all(), starts: this.columns.starts.all() };
  }
}
