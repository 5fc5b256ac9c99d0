import type { Column, Numbers } from "../../tree/derived.js";
import { ARRAY_TYPES, type Section, type StoredArray } from "./format.js";
import { unpack } from "./packing.js";
import type { IndexFile } from "./reader.js";

export function savedColumns(
  file: IndexFile,
  { arrays = {} }: Section,
): Record<string, Column<Numbers>> {
  return Object.fromEntries(
    Object.entries(arrays).map(([name, stored]) => [name, new SavedColumn(file, stored)]),
  );
}

/** Has its whole length from the start: the system gives memory only to pages that are written. */
class SavedColumn implements Column<Numbers> {
  readonly length: number;
  readonly backing: Numbers;
  private readonly blockBits: number;
  private readonly loaded: Uint8Array;
  private readonly read: (block: number) => Uint8Array;

  constructor(file: IndexFile, stored: StoredArray) {
    this.length = stored.length;
    this.backing = new ARRAY_TYPES[stored.type](stored.length);
    this.blockBits = stored.blockBits;
    this.loaded = new Uint8Array(stored.sizes.length);
    this.read = file.blocks(stored);
  }

  load(from: number, to: number): void {
    if (from >= to) return;
    const last = (to - 1) >>> this.blockBits;
    for (let block = from >>> this.blockBits; block <= last; block++) {
      if (this.loaded[block] === 0) this.loadBlock(block);
    }
  }

  at(index: number): number {
    if (this.loaded[index >>> this.blockBits] === 0) this.loadBlock(index >>> this.blockBits);
    return this.backing[index];
  }

  range(from: number, to: number): Numbers {
    this.load(from, to);
    return this.backing.subarray(from, to);
  }

  all(): Numbers {
    this.load(0, this.length);
    return this.backing;
  }

  private loadBlock(block: number): void {
    const items = 2 ** this.blockBits;
    unpack(this.read(block), this.backing.subarray(block * items, (block + 1) * items));
    this.loaded[block] = 1;
  }
}
