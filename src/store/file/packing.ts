// How a block holds numbers. Its last byte says which of three ways:
// as they are; as the steps from each to the next, zigzag-coded, seven bits to a byte, lowest first;
// or deflated.
import { createRequire } from "node:module";
import type { Numbers } from "../../tree/derived.js";

const PLAIN = 0;
const STEPS = 1;
const DEFLATED = 2;
const LONGEST_STEP = 5;
/** Deflating is slow to do and to undo, so it must save more than half. */
const WORTH_DEFLATING = 0.45;
const SHORTEST_DEFLATED = 2 ** 12;

let loadedZlib: typeof import("node:zlib") | undefined;

function zlib(): typeof import("node:zlib") {
  return (loadedZlib ??= createRequire(import.meta.url)("node:zlib") as typeof import("node:zlib"));
}

function deflated(numbers: Numbers): Uint8Array {
  return zlib().deflateRawSync(bytesOf(numbers), { level: 1 });
}

/** Whether the blocks of an array are worth deflating, going by one of them. */
export function deflatesWell(sample: Numbers): boolean {
  if (!(sample instanceof Uint8Array) || sample.length < SHORTEST_DEFLATED) return false;
  return deflated(sample).length < sample.length * WORTH_DEFLATING;
}

function bytesOf(numbers: Numbers): Uint8Array {
  return new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

/** What `pack` may need of its target. */
export function packedRoom(numbers: Numbers): number {
  return numbers.byteLength + LONGEST_STEP + 1;
}

/** Returns where it ends in `target`. */
export function pack(
  numbers: Numbers,
  target: Uint8Array,
  start: number,
  deflate: boolean,
): number {
  const plainEnd = start + numbers.byteLength;
  const smaller = deflate ? deflated(numbers) : undefined;
  if (smaller && smaller.length < numbers.byteLength) {
    target.set(smaller, start);
    target[start + smaller.length] = DEFLATED;
    return start + smaller.length + 1;
  }
  const hasSteps = !(numbers instanceof Uint8Array || numbers instanceof Float64Array);
  const end = hasSteps ? writeSteps(numbers, target, start, plainEnd) : plainEnd;
  if (end < plainEnd) {
    target[end] = STEPS;
    return end + 1;
  }
  target.set(bytesOf(numbers), start);
  target[plainEnd] = PLAIN;
  return plainEnd + 1;
}

/** Fills `numbers`, which must have the length that was packed. */
export function unpack<T extends Numbers>(block: Uint8Array, numbers: T): T {
  const way = block[block.length - 1];
  const content = block.subarray(0, -1);
  if (way === STEPS) readSteps(content, numbers);
  else bytesOf(numbers).set(way === DEFLATED ? zlib().inflateRawSync(content) : content);
  return numbers;
}

function writeSteps(numbers: Numbers, target: Uint8Array, start: number, limit: number): number {
  let at = start;
  let previous = 0;
  for (let i = 0; i < numbers.length && at < limit; i++) {
    const step = (numbers[i] - previous) | 0;
    previous = numbers[i] | 0;
    let code = (step << 1) ^ (step >> 31);
    for (; (code & ~0x7f) !== 0; code >>>= 7) target[at++] = code | 0x80;
    target[at++] = code;
  }
  return at;
}

function readSteps(block: Uint8Array, numbers: Numbers): void {
  let at = 0;
  let value = 0;
  for (let i = 0; i < numbers.length; i++) {
    let byte = block[at++];
    let code = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = block[at++];
      code |= (byte & 0x7f) << shift;
    }
    value = (value + ((code >>> 1) ^ -(code & 1))) | 0;
    numbers[i] = value;
  }
}
