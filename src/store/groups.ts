import type { Columns } from "../tree/derived.js";

/** Lists of integers in one array: list `id` is `bounds[id] .. bounds[id + 1]` in `members`. */
export interface GroupArrays {
  readonly bounds: Int32Array;
  readonly members: Int32Array;
}

/** A counting sort: puts `items[i]`, or else `i`, in list `keys[i]`, keeping their order. */
export function grouped(keys: Int32Array, groups: number, items?: Int32Array): GroupArrays {
  const bounds = new Int32Array(groups + 1);
  for (let i = 0; i < keys.length; i++) bounds[keys[i]]++;
  for (let id = 1; id <= groups; id++) bounds[id] += bounds[id - 1];
  // Each list is filled from its end, which leaves its bound at its start.
  const members = new Int32Array(keys.length);
  for (let i = keys.length - 1; i >= 0; i--) members[--bounds[keys[i]]] = items ? items[i] : i;
  return { bounds, members };
}

export function groupSize({ bounds }: Columns<GroupArrays>, id: number): number {
  return bounds.at(id + 1) - bounds.at(id);
}

export function groupMembers({ bounds, members }: Columns<GroupArrays>, id: number): Int32Array {
  return members.range(bounds.at(id), bounds.at(id + 1));
}
