// The layout of a saved index, version 1. docs/indexes.md describes it in full.
//
//   header | blocks ... | directory
//
// Everything is a block: some bytes and their checksum. The directory names the sections. A section
// is a block of JSON that says where the blocks of its arrays are. A reader passes over sections
// that it does not know, so adding one needs no new version.
import { RlxError } from "../../errors/error.js";

export const FORMAT_VERSION = 1;
/** As in PNG, a transfer as text changes it. */
export const MAGIC = Buffer.from("\x89RLX\r\n\x1a\n", "latin1");
export const CHECKSUM_BYTES = 4;

/** Offsets in the header, which is the first block. */
export const HEADER = { version: 8, directorySize: 12, directoryOffset: 16, end: 24 } as const;
export const HEADER_BYTES = HEADER.end + CHECKSUM_BYTES;

export const ARRAY_TYPES = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float64: Float64Array,
} as const;
export type ArrayType = keyof typeof ARRAY_TYPES;

/** Of a block, with its checksum. */
export type Place = readonly [offset: number, size: number];
export type Directory = Readonly<Record<string, Place>>;

/** Blocks that follow one another in the file. */
export interface Run {
  readonly offset: number;
  readonly sizes: readonly number[];
}

export interface StoredArray extends Run {
  readonly type: ArrayType;
  readonly length: number;
  /** Every block but the last has 2 to this power items. */
  readonly blockBits: number;
}

export interface Section<Facts = unknown> {
  readonly facts?: Facts;
  readonly arrays?: Readonly<Record<string, StoredArray>>;
  /** Blocks whose meaning the section itself defines. */
  readonly runs?: Readonly<Record<string, Run>>;
}

export function isIndexName(file: string): boolean {
  return /\.rlx$/i.test(file);
}

export function indexError(file: string, problem: string, hint?: string): RlxError {
  return new RlxError("RLX_INDEX", `"${file}" ${problem}.`, {
    hint: hint ?? `Make it again: rlxquery index INPUT... -o ${file}`,
  });
}

/** Arrays are saved as they lie in memory. */
export function requireLittleEndian(file: string): void {
  if (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1) return;
  throw indexError(file, "cannot be used on a big-endian machine", "Query the XML itself.");
}

/** MurmurHash3 (x86, 32 bits), seeded with the block's offset so that a moved block fails too. */
export function checksum(bytes: Uint8Array, offset: number): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const whole = bytes.length - (bytes.length % 4);
  let hash = offset | 0;
  for (let at = 0; at < whole; at += 4) {
    hash ^= scrambled(view.getInt32(at, true));
    hash = (Math.imul((hash << 13) | (hash >>> 19), 5) + (0xe6546b64 | 0)) | 0;
  }
  let tail = 0;
  for (let at = bytes.length - 1; at >= whole; at--) tail = (tail << 8) | bytes[at];
  hash ^= scrambled(tail) ^ bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

function scrambled(word: number): number {
  const mixed = Math.imul(word, 0xcc9e2d51);
  return Math.imul((mixed << 15) | (mixed >>> 17), 0x1b873593);
}
