import { lazy } from "../../collections/maps.js";
import type { Item } from "../../xquery/items.js";

/** How near a value or a path is to what was asked for. Level 0 is exact. */
export interface Match {
  readonly level: number;
  readonly similarity: number;
}

export const EXACT: Match = { level: 0, similarity: 1 };

/** A batch of dictionary values that may match. */
export interface Tier {
  /** No value that the tiers with higher ceilings lack is more similar than this. */
  readonly ceiling: number;
  /** Roughly how many values it holds, known without listing them. */
  readonly size: number;
  /** Its values, or finer tiers of them. */
  open(): readonly (string | Tier)[];
}

/** Judges the values at one field against what a condition asks for. */
export interface Matcher {
  /** The definition of similarity: the best match within `maxLevel`. */
  match(text: string, maxLevel: number): Match | undefined;
  /** In place of `match`, where an item is more than its text. `found` is what matched in it. */
  judge?(item: Item, maxLevel: number): (Match & { readonly found: string }) | undefined;
  /** The shortcut: batches that between them hold every value of the field that matches. */
  tiers(): readonly Tier[];
  deepestLevel(): number;
}

export function within(match: Match | undefined, maxLevel: number): Match | undefined {
  return match && match.level <= maxLevel ? match : undefined;
}

export function better(a: Match | undefined, b: Match | undefined): Match | undefined {
  return !a || (b && b.similarity > a.similarity) ? b : a;
}

/** A tier that is not worked out, nor any index built for it, until a search gets that far down. */
export function deferredTier(ceiling: number, open: Tier["open"]): Tier {
  return { ceiling, size: 1, open: lazy(open) };
}

function scaled(tier: Tier, factor: number): Tier {
  const open = (): (string | Tier)[] =>
    tier.open().map((each) => (typeof each === "string" ? each : scaled(each, factor)));
  return { ceiling: tier.ceiling * factor, size: tier.size, open };
}

export function bestOf(matchers: readonly Matcher[]): Matcher {
  if (matchers.length === 1) return matchers[0];
  return {
    match(text, maxLevel) {
      let best: Match | undefined;
      for (const matcher of matchers) {
        best = better(best, matcher.match(text, maxLevel));
        if (best?.level === 0) break;
      }
      return best;
    },
    tiers: () => matchers.flatMap((matcher) => matcher.tiers()),
    deepestLevel: () => Math.max(0, ...matchers.map((matcher) => matcher.deepestLevel())),
  };
}

/** `matcher`, with every match `levels` further off and `factor` times as similar. */
export function demoted(matcher: Matcher, levels: number, factor: number): Matcher {
  if (levels === 0 && factor === 1) return matcher;
  return {
    match(text, maxLevel) {
      const match = maxLevel >= levels ? matcher.match(text, maxLevel - levels) : undefined;
      return match && { level: match.level + levels, similarity: match.similarity * factor };
    },
    tiers: () => matcher.tiers().map((tier) => scaled(tier, factor)),
    deepestLevel: () => matcher.deepestLevel() + levels,
  };
}

/** `matcher`, judging each distinct value once while the level stays the same. */
export function remembering(matcher: Matcher): Matcher {
  let level: number | undefined;
  const known = new Map<string, Match | null>();
  return {
    ...matcher,
    match(text, maxLevel) {
      if (maxLevel === 0) return matcher.match(text, 0);
      if (maxLevel !== level) known.clear();
      level = maxLevel;
      let match = known.get(text);
      if (match === undefined) known.set(text, (match = matcher.match(text, maxLevel) ?? null));
      return match ?? undefined;
    },
  };
}
