// Shortens a disjunction of conjunctions without changing what it admits.
import { groupBy } from "../../collections/maps.js";

/** For each slot (a test, or a `for` path), the options of which any will do. */
export type Profile = ReadonlyMap<string, ReadonlySet<string>>;

/** Beyond this, looking for profiles that others cover costs more than it tidies. */
const MOST_TO_COMPARE = 300;

function keyOf(profile: Profile, without?: string): string {
  const slots = [...profile]
    .filter(([slot]) => slot !== without)
    .map(([slot, options]) => JSON.stringify([slot, [...options].sort()]));
  return slots.sort().join();
}

function covers(wide: Profile, narrow: Profile): boolean {
  return [...wide].every(([slot, options]) => {
    const theirs = narrow.get(slot);
    return theirs !== undefined && [...theirs].every((option) => options.has(option));
  });
}

/** `a1 and b or a2 and b` → `(a1 or a2) and b`, and `a or a and b` → `a` */
export function simplified(profiles: readonly Profile[]): Profile[] {
  let current = [...new Map(profiles.map((profile) => [keyOf(profile), profile])).values()];
  for (const slot of [...new Set(current.flatMap((profile) => [...profile.keys()]))].reverse()) {
    current = [...groupBy(current, (profile) => keyOf(profile, slot)).values()].map((alike) => {
      const open = alike.find((profile) => !profile.has(slot));
      return (
        open ??
        new Map(alike[0]).set(
          slot,
          new Set(alike.flatMap((profile) => [...(profile.get(slot) ?? [])])),
        )
      );
    });
  }
  if (current.length > MOST_TO_COMPARE) return current;
  return current.filter(
    (narrow) =>
      !current.some((wide) => wide !== narrow && covers(wide, narrow) && !covers(narrow, wide)),
  );
}

/** The slots that all of `profiles` fill in the same way. */
export function commonSlots(profiles: readonly Profile[]): string[] {
  const [first = new Map<string, Set<string>>()] = profiles;
  const alone = (profile: Profile, slot: string): string =>
    keyOf(new Map([[slot, profile.get(slot) ?? new Set()]]));
  return [...first.keys()].filter((slot) =>
    profiles.every((profile) => alone(profile, slot) === alone(first, slot)),
  );
}
