// The paths in the data that a hop may stand for.
import { largest } from "../../collections/amounts.js";
import { cached } from "../../collections/maps.js";
import { localLabel } from "../../hierarchy/endings.js";
import type { SummaryPath } from "../../tree/tree.js";
import type { Context } from "../context.js";
import type { Condition, Hop } from "../plan/plan.js";
import { isTextStep } from "../plan/split.js";
import { fieldAt, type Field } from "../values/field.js";
import { better, EXACT, type Match } from "../values/matcher.js";
import { align, isDeep } from "./align.js";
import {
  BY_CONTENT_LEVEL,
  holdersOf,
  recordsFittingBetter,
  recordsWith,
  type Area,
  type Ask,
  type Placement,
} from "./by-content.js";
import { occursIn, stepFrom, type Reach } from "./reach.js";
import { belowPreferred, isRejected, renamingsOf } from "./renaming.js";

/** One reading of a hop: the paths that are equally near to it, and have one name. */
export interface Variant extends Match {
  /** Tells it from the hop's other variants. */
  readonly id: number;
  /** The paths that it reaches, by the path that it starts from. */
  readonly targets: ReadonlyMap<SummaryPath, readonly SummaryPath[]>;
  readonly field: Field;
}

export interface Readings {
  /** The nearest first. */
  readonly variants: readonly Variant[];
  /** Whether the hop as written reaches nothing from the nodes that the query means. */
  readonly dead: boolean;
  /** The variants that the query most likely means: the exact one, or else the repair. */
  readonly meant: readonly Variant[];
}

/** A guess from content yields to a near name that the content bears out. */
const BESIDE_A_NAME = 0.8;
const UNCONFIRMED = 0.6;
/** Variants this close to the best are as likely to be meant. */
const AS_GOOD = 0.97;
const WHOLE_SCORE_EXPONENT = 0.4;

export function readingsOf(
  hop: Hop,
  from: Reach,
  asks: readonly Ask[],
  context: Context,
): Readings {
  const dead = from.meant.length > 0 && hop.steps.reduce(stepFrom, from).meant.length === 0;
  const endsInText = hop.steps.length > 0 && isTextStep(hop.steps[hop.steps.length - 1]);
  const named: Hop = endsInText ? { ...hop, steps: hop.steps.slice(0, -1) } : hop;
  const conditions = asks.flatMap(({ steps, condition }) =>
    steps.length === 0 && condition ? condition : [],
  );

  let placements = byName(named, from, dead && conditions.length > 0, context);
  let confirmed: (path: SummaryPath) => boolean = () => true;
  if (dead && mayGoByContent(named)) {
    const found = byContent(named, from, asks, conditions, placements, context);
    placements = [...placements, ...found.placements];
    confirmed = found.confirmed;
  } else if (mayGoByContent(named)) {
    const written = placements.filter(({ level }) => level === 0).map(({ target }) => target);
    placements = [
      ...placements,
      ...admitted(recordsFittingBetter(asks, areaOf(named, from), written), named),
    ];
  }
  const kept = withoutWrappers(
    placements.filter(({ target }) => occursIn(target, from.documents)),
    hop,
  );
  const variants = variantsOf(endsInText ? kept.flatMap(toText) : kept);
  if (!dead) return { variants, dead, meant: variants.filter(({ level }) => level === 0) };
  const merit = ({ similarity, field }: Variant): number =>
    similarity *
    (field.paths.some((path) => confirmed(path.kind === "text" && path.parent ? path.parent : path))
      ? 1
      : UNCONFIRMED);
  return { variants, dead, meant: repairAmong(variants, from, merit) };
}

function byName(hop: Hop, from: Reach, mayStopShort: boolean, context: Context): Placement[] {
  if (hop.steps.length === 0)
    return from.paths.map((anchor) => ({ anchor, target: anchor, ...EXACT }));
  const alignment = {
    steps: hop.steps,
    maxLevel: hop.side.maxLevel,
    mayStopShort,
    renamings: renamingsOf(hop, context),
  };
  return from.paths.flatMap((anchor) => {
    context.evaluator.tick();
    return [...align(anchor, alignment)].map(([target, match]) => ({ anchor, target, ...match }));
  });
}

function mayGoByContent({ steps, side, preferTags = [] }: Hop): boolean {
  const pinned = steps.some(({ fixedName }) => fixedName);
  return (
    steps.length > 0 &&
    !pinned &&
    !side.hierarchy &&
    side.maxLevel >= BY_CONTENT_LEVEL + preferTags.length
  );
}

function areaOf(hop: Hop, from: Reach): Area {
  const edgesFixed = hop.steps.some(({ fixedEdge }) => fixedEdge);
  const deep = hop.steps.some(isDeep) || from.paths.every(({ parent }) => !parent);
  const depth =
    edgesFixed && !hop.steps.some(isDeep)
      ? hop.steps.length
      : deep
        ? Infinity
        : hop.steps.length + 2;
  return { anchors: from.paths, depth, steps: hop.steps };
}

/** Level 4: the paths that hold what is asked of this one. */
function byContent(
  hop: Hop,
  from: Reach,
  asks: readonly Ask[],
  conditions: readonly Condition[],
  named: readonly Placement[],
  context: Context,
): { placements: Placement[]; confirmed: (path: SummaryPath) => boolean } {
  const area = areaOf(hop, from);
  const likely = named.filter(({ level }) => level < 3).map(({ target }) => target);
  const found =
    conditions.length > 0 && conditions.length === asks.length
      ? holdersOf(conditions, area, likely, context)
      : recordsWith(asks, area, context);

  const holding = new Set(found.map(({ target }) => target));
  const factor = likely.some((path) => holding.has(path)) ? BESIDE_A_NAME : 1;
  const placements = admitted(found, hop, factor);
  return { placements, confirmed: (path) => holding.size === 0 || holding.has(path) };
}

function admitted(found: readonly Placement[], hop: Hop, factor = 1): Placement[] {
  return found
    .filter(({ target }) => !isRejected(target, hop))
    .map((each) => ({
      ...each,
      ...belowPreferred({ ...each, similarity: each.similarity * factor }, hop.preferTags),
    }));
}

/**
 * `articles` is spelt like `article` and holds all its fields, so it would meet each condition by
 * another of its children. What only wraps a nearer name is no reading of that name.
 */
function withoutWrappers(
  placements: readonly Placement[],
  { preferTags }: Hop,
): readonly Placement[] {
  if (preferTags) return placements;
  const bestBelow = new Map<SummaryPath, number>();
  for (const { target, level, similarity } of placements) {
    if (level > 2) continue;
    for (
      let above = target.parent;
      above && (bestBelow.get(above) ?? 0) < similarity;
      above = above.parent
    ) {
      bestBelow.set(above, similarity);
    }
  }
  const bestFit = largest(placements, ({ level, similarity }) =>
    level === BY_CONTENT_LEVEL ? similarity : 0,
  );
  const isGuess = ({ level, similarity }: Placement): boolean =>
    level === 2 || (level === BY_CONTENT_LEVEL && similarity < bestFit);
  return placements.filter(
    (each) => !isGuess(each) || each.similarity >= (bestBelow.get(each.target) ?? 0),
  );
}

function toText(placement: Placement): Placement[] {
  const { target, level } = placement;
  if (target.kind === "attribute" && level > 0) return [placement];
  return target.children
    .filter(({ kind }) => kind === "text")
    .map((text) => ({ ...placement, target: text }));
}

function variantsOf(placements: readonly Placement[]): Variant[] {
  const best = new Map<SummaryPath, Map<SummaryPath, Match | undefined>>();
  for (const { anchor, target, level, similarity } of placements) {
    const byTarget = cached(best, anchor, () => new Map<SummaryPath, Match | undefined>());
    byTarget.set(target, better(byTarget.get(target), { level, similarity }));
  }
  const groups = new Map<string, Match & { targets: Map<SummaryPath, SummaryPath[]> }>();
  for (const [anchor, byTarget] of best) {
    for (const [target, match = EXACT] of byTarget) {
      const name = localLabel(target.kind === "text" && target.parent ? target.parent : target);
      const key = match.level === 0 ? "" : `${match.level} ${match.similarity} ${name}`;
      const { targets } = cached(groups, key, () => ({
        ...match,
        targets: new Map<SummaryPath, SummaryPath[]>(),
      }));
      cached(targets, anchor, (): SummaryPath[] => []).push(target);
    }
  }
  return [...groups.values()]
    .map((group, id) => ({ ...group, id, field: fieldAt([...group.targets.values()].flat()) }))
    .sort((a, b) => b.similarity - a.similarity);
}

function shortestRoute({ targets }: Variant): number {
  return [...targets].reduce(
    (least, [anchor, [target]]) => Math.min(least, target.depth - anchor.depth),
    Infinity,
  );
}

/** For each kind of node that the hop starts from, the variants of the highest merit. */
function repairAmong(
  variants: readonly Variant[],
  from: Reach,
  merit: (variant: Variant) => number,
): Variant[] {
  const merits = new Map(variants.map((variant) => [variant, merit(variant)]));
  const overall = largest(merits.values(), (each) => each);
  const lengths = new Map(variants.map((variant) => [variant, shortestRoute(variant)]));
  const lengthOf = (variant: Variant): number => lengths.get(variant) ?? 0;
  const longest = largest(merits, ([variant, each]) => (each === overall ? lengthOf(variant) : 0));
  // A lesser variant stands in where the best has nothing, but not one that lies deeper.
  const standsIn = (variant: Variant, each: number): boolean =>
    each >= overall * UNCONFIRMED && lengthOf(variant) <= longest;
  const chosen = new Set<Variant>();
  for (const anchor of from.paths) {
    const open = [...merits].filter(
      ([variant, each]) => variant.targets.has(anchor) && standsIn(variant, each),
    );
    const best = largest(open, ([, each]) => each);
    for (const [variant, each] of open) if (each >= best * AS_GOOD) chosen.add(variant);
  }
  return variants.filter((variant) => chosen.has(variant));
}

/**
 * A wrong name in a `for` path is one slip, like one in a condition, but its similarity scales the
 * whole score and not a share of it. So it is brought nearer to 1.
 */
export function forWholeScore({ variants, dead, meant }: Readings): Readings {
  const changed = variants.map((variant) => ({
    ...variant,
    similarity: variant.similarity ** WHOLE_SCORE_EXPONENT,
  }));
  return {
    variants: changed,
    dead,
    meant: changed.filter((_, index) => meant.includes(variants[index])),
  };
}

/** Where a variable that is bound through `readings` can be. */
export function reachThrough({ variants, meant }: Readings, from: Reach): Reach {
  const targetsOf = (
    chosen: readonly Variant[],
    anchors: readonly SummaryPath[],
  ): SummaryPath[] => [
    ...new Set(
      chosen.flatMap(({ targets }) => anchors.flatMap((anchor) => targets.get(anchor) ?? [])),
    ),
  ];
  const paths = targetsOf(variants, from.paths);
  const surely = targetsOf(meant, from.meant);
  return { ...from, paths, meant: surely.length > 0 ? surely : paths };
}
