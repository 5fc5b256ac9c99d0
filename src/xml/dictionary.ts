import type { Utf8Strings } from "../tree/tree.js";
import { ByteList, decode } from "./bytes.js";

/** Small, since there may be a dictionary for each of very many paths. */
const FIRST_ROOM = 4;
const FNV_PRIME = 0x01000193;
/** Random, so that no file can be written to make its keys collide. */
const SEED = (Math.random() * 2 ** 30) | 0;

/** Saved indexes hold tables made with this. */
export function hashOf(seed: number, bytes: Buffer, start: number, end: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], FNV_PRIME);
  return hash ^ (hash >>> 15);
}

/** Numbers distinct byte strings from 0, with no object or string for any of them. */
export class ByteDictionary {
  size = 0;
  private readonly keys = new ByteList();
  /** Key `id` is `starts[id] .. starts[id + 1]` in `keys`. */
  private starts = new Uint32Array(FIRST_ROOM + 1);
  private hashes = new Int32Array(FIRST_ROOM);
  /** Open addressing, at most half full. A slot holds `id + 1`, or 0 when it is free. */
  private slots = new Int32Array(FIRST_ROOM * 2);

  /** The number of these bytes, which is `size` if they are new. */
  add(bytes: Buffer, start: number, end: number): number {
    if (this.size === this.hashes.length) this.grow();
    const hash = hashOf(SEED, bytes, start, end);
    const slot = this.slotFor(hash, bytes, start, end);
    if (this.slots[slot] === 0) {
      this.keys.append(bytes, start, end);
      this.hashes[this.size] = hash;
      this.starts[++this.size] = this.keys.length;
      this.slots[slot] = this.size;
    }
    return this.slots[slot] - 1;
  }

  /** The number of this text, or -1. */
  find(text: string): number {
    const bytes = Buffer.from(text);
    const id =
      this.slots[this.slotFor(hashOf(SEED, bytes, 0, bytes.length), bytes, 0, bytes.length)] - 1;
    // Half a surrogate pair is encoded as U+FFFD, which it must not match.
    return id >= 0 && this.text(id) === text ? id : -1;
  }

  text(id: number): string {
    return decode(this.keys.bytes, this.starts[id], this.starts[id + 1]);
  }

  /** Views of the keys and their hashes, by number. */
  contents(): Utf8Strings & { hashes: Int32Array; seed: number } {
    const { keys, starts, hashes, size } = this;
    return {
      text: keys.bytes.subarray(0, keys.length),
      starts: starts.subarray(0, size + 1),
      hashes: hashes.subarray(0, size),
      seed: SEED,
    };
  }

  private slotFor(hash: number, bytes: Buffer, start: number, end: number): number {
    const { slots, hashes } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      if (id < 0 || (hashes[id] === hash && this.holds(id, bytes, start, end))) return slot;
    }
  }

  private holds(id: number, bytes: Buffer, start: number, end: number): boolean {
    const keys = this.keys.bytes;
    let key = this.starts[id];
    if (this.starts[id + 1] - key !== end - start) return false;
    for (let at = start; at < end; at++) if (keys[key++] !== bytes[at]) return false;
    return true;
  }

  private grow(): void {
    const { starts, hashes, size } = this;
    this.starts = new Uint32Array(size * 2 + 1);
    this.starts.set(starts);
    this.hashes = new Int32Array(size * 2);
    this.hashes.set(hashes);
    const slots = (this.slots = new Int32Array(size * 4));
    const mask = slots.length - 1;
    for (let id = 0; id < size; id++) {
      let slot = hashes[id] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
  }
}
