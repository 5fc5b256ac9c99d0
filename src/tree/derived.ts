// Typed arrays that are worked out from a collection: built on first use, or read from a saved
// index, only as far as they are asked for.
import type { Collection } from "./tree.js";

export type Numbers = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float64Array;

/** A read-only array that may still be on disk. */
export interface Column<T extends Numbers> {
  readonly length: number;
  /** All the items, but right only where they have been loaded. For loops too hot for `range`. */
  readonly backing: T;
  load(from: number, to: number): void;
  at(index: number): number;
  /** A view of `from .. to`, which stays valid. */
  range(from: number, to: number): T;
  all(): T;
}

export type Arrays<A> = { readonly [Name in keyof A]: Numbers };
export type Columns<A extends Arrays<A>> = { readonly [Name in keyof A]: Column<A[Name]> };

/** How to make some named arrays. `library/saved-parts.ts` lists those that an index holds. */
export interface Derivation<A extends Arrays<A> = object> {
  /** Saved indexes know the arrays by this name. If their meaning changes, so must the name. */
  readonly name: string;
  build(): A;
}

const known = new WeakMap<Collection, Map<string, object>>();

export function derived<A extends Arrays<A>>(
  collection: Collection,
  derivation: Derivation<A>,
): Columns<A> {
  const { name } = derivation;
  const byName = known.get(collection) ?? new Map<string, object>();
  const { saved } = collection;
  const columns =
    byName.get(name) ?? (saved?.has(name) ? saved.columns(name) : columnsOf(derivation.build()));
  known.set(collection, byName.set(name, columns));
  return columns as Columns<A>;
}

export function columnsOf<A extends Arrays<A>>(arrays: A): Columns<A> {
  const entries = Object.entries<Numbers>(arrays);
  return Object.fromEntries(
    entries.map(([name, array]) => [name, new MemoryColumn(array)]),
  ) as unknown as Columns<A>;
}

class MemoryColumn implements Column<Numbers> {
  readonly length: number;

  constructor(readonly backing: Numbers) {
    this.length = backing.length;
  }

  load(): void {
    // It is all here.
  }

  at(index: number): number {
    return this.backing[index];
  }

  range(from: number, to: number): Numbers {
    return this.backing.subarray(from, to);
  }

  all(): Numbers {
    return this.backing;
  }
}
