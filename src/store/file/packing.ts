// How a block holds numbers: as they are, or, if that is shorter, as the steps from each to the
// next. A step is zigzag-coded, seven bits to a byte, lowest first. The last byte says which.
import type { Numbers } from "../../tree/derived.js";

const PLAIN = 0;
const STEPS = 1;
const LONGEST_STEP = 5;

export function bytesOf(numbers: Numbers): Uint8Array {
  return new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

/** What `pack` may need of its target. */
export function packedRoom(numbers: Numbers): number {
  return numbers.byteLength + LONGEST_STEP + 1;
}

/** Returns where it ends in `target`. */
export function pack(numbers: Numbers, target: Uint8Array, start: number): number {
  const plainEnd = start + numbers.byteLength;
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
export function unpack(block: Uint8Array, numbers: Numbers): void {
  if (block[block.length - 1] === PLAIN) bytesOf(numbers).set(block.subarray(0, -1));
  else readSteps(block, numbers);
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
