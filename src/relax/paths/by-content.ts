// Path level 4: a name that occurs nowhere is found by what the query asks of it.
import { largest, sum } from "../../collections/amounts.js";
import { cached, groupBy } from "../../collections/maps.js";
import { localLabel } from "../../hierarchy/endings.js";
import { respelling } from "../../hierarchy/tag-nearness.js";
import type { AxisStep } from "../../model/expressions.js";
import { isNamed, pathsDownTo } from "../../tree/summary.js";
import type { SummaryPath } from "../../tree/tree.js";
import type { Context } from "../context.js";
import type { Condition } from "../plan/plan.js";
import { fieldAt, type Field } from "../values/field.js";
import type { Match } from "../values/matcher.js";
import { evidenceFor } from "./evidence.js";
import { labelOfStep } from "./renaming.js";

/** What a query wants of a node: a field at `steps`, and perhaps a value there. */
export interface Ask {
  readonly steps: readonly AxisStep[];
  readonly condition?: Condition;
}

interface Place {
  readonly anchor: SummaryPath;
  readonly target: SummaryPath;
}

export interface Placement extends Place, Match {}

/** Where to look: at most `depth` steps under `anchors`, for what `steps` was meant to reach. */
export interface Area {
  readonly anchors: readonly SummaryPath[];
  readonly depth: number;
  readonly steps: readonly AxisStep[];
}

export const BY_CONTENT_LEVEL = 4;
const HOLDER = { least: 0.7, most: 0.8 };
const RECORD = { least: 0.5, most: 0.8 };
const OTHER_RECORD = { least: 0.3, most: 0.6 };
const PER_STRAY_STEP = 0.9;
/** How well a record fits a field that it has only further down, or only in part. */
const PARTLY = 0.6;
/** Of records that fit equally, the commoner kind is this much the likelier, at most. */
const COMMONER = 0.02;

function placesIn({ anchors, depth }: Area): Place[] {
  return anchors.flatMap((anchor) => {
    const found = anchor.children.filter(isNamed);
    for (const path of found) {
      if (path.depth - anchor.depth === depth) continue;
      for (const child of path.children) if (isNamed(child)) found.push(child);
    }
    return found.map((target) => ({ anchor, target }));
  });
}

function placed(
  place: Place,
  { least, most }: typeof HOLDER,
  strength: number,
  factor: number,
): Placement {
  return {
    ...place,
    level: BY_CONTENT_LEVEL,
    similarity: (least + (most - least) * strength) * factor,
  };
}

function labelsOf(steps: readonly AxisStep[]): string[] {
  return steps.flatMap((step) => labelOfStep(step) ?? []);
}

/** Whether a path has text of its own, rather than only fields with white space between. */
export function carriesValues({ kind, children }: SummaryPath): boolean {
  const texts = children.filter((child) => child.kind === "text");
  if (kind === "attribute" || !children.some((child) => child.kind === "element"))
    return kind === "attribute" || texts.length > 0;
  return fieldAt(texts)
    .sample()
    .some((text) => text.trim() !== "");
}

/** The paths that hold the values that `conditions` ask for. Those in `likely` are tried first. */
export function holdersOf(
  conditions: readonly Condition[],
  area: Area,
  likely: readonly SummaryPath[],
  context: Context,
): Placement[] {
  const routeOf = ({ anchor, target }: Place): string[] =>
    (area.depth === Infinity ? [target] : pathsDownTo(target, anchor)).map(localLabel);
  const routes = groupBy(
    placesIn(area).filter(({ target }) => carriesValues(target)),
    (place) => routeOf(place).join("/"),
  );
  const places = groupBy(routes.values(), (same) => fieldAt(same.map(({ target }) => target)));
  const fields = [...places.keys()];
  const likelyFields = new Set(
    fields.filter(({ paths }) => paths.some((path) => likely.includes(path))),
  );

  const strengths = new Map<Field, number>();
  for (const condition of conditions.filter(
    ({ choices, counted }) => choices.length > 0 && !counted,
  )) {
    const evidence = evidenceFor(condition, fields, likelyFields, context);
    const most = largest(evidence.values(), ({ count }) => count);
    for (const [field, { similarity, count }] of evidence) {
      const strength = (similarity ** 4 * (1 + count / most)) / 2;
      strengths.set(field, Math.max(strength, strengths.get(field) ?? 0));
    }
  }

  const written = area.depth === Infinity ? [] : labelsOf(area.steps).slice(0, -1);
  const straySteps = (place: Place): number => {
    const above = routeOf(place).slice(0, -1);
    return (
      above.length +
      written.length -
      2 * above.filter((label, index) => label === written[index]).length
    );
  };
  return [...strengths].flatMap(([field, strength]) =>
    (places.get(field) ?? [])
      .flat()
      .map((place) => placed(place, HOLDER, strength, PER_STRAY_STEP ** straySteps(place))),
  );
}

/** How well the names of a record's fields fit what is asked, from 0 to 1. */
function fitter({ steps, condition }: Ask): (record: SummaryPath) => number {
  const labels = labelsOf(steps);
  const known = labels.map(() => new Map<string, number>());
  const needsValue = condition !== undefined && condition.choices.length > 0;
  const fit = (path: SummaryPath, index: number): number => {
    const isLast = index === labels.length - 1;
    const byChild = largest(path.children.filter(isNamed), (child) => {
      const name = cached(
        known[index],
        localLabel(child),
        (other) => respelling(labels[index], other)?.similarity ?? 0,
      );
      if (name === 0 || (isLast && needsValue && !carriesValues(child))) return 0;
      return isLast ? name : name * Math.max(PARTLY, fit(child, index + 1));
    });
    return isLast ? byChild : Math.max(byChild, PARTLY * fit(path, index + 1));
  };
  return (record) => (labels.length > 0 ? fit(record, 0) : 0);
}

/** The elements that have the fields that `asks` name, or else a field with the value asked for. */
export function recordsWith(asks: readonly Ask[], area: Area, context: Context): Placement[] {
  const places = placesIn(area).filter(({ target }) => target.children.some(isNamed));
  const records = [...new Set(places.map(({ target }) => target))];
  const clues = asks.map((ask) => {
    const fit = fitter(ask);
    const fits = new Map(records.map((record) => [record, fit(record)]));
    if (!ask.condition || ask.steps.length === 0 || largest(fits.values(), (each) => each) > 0)
      return fits;
    const holders = holdersOf(
      [ask.condition],
      { anchors: records, depth: 1, steps: [] },
      [],
      context,
    );
    return new Map(holders.map(({ anchor, similarity }) => [anchor, similarity]));
  });

  // A field further down counts only for what has some field of its own: the root has them all.
  const fitOf = (record: SummaryPath): number => {
    if (clues.every((fits) => !fits.get(record))) return 0;
    return sum(
      clues,
      (fits) =>
        fits.get(record) || PARTLY * largest(record.children, (child) => fits.get(child) ?? 0),
    );
  };
  const fits = new Map(records.map((record) => [record, fitOf(record)]));
  const best = largest(fits.values(), (fit) => fit);
  const fitting = places.filter(({ target }) => best > 0 && (fits.get(target) ?? 0) >= best / 2);
  const counts = groupBy(fitting, ({ target }) => localLabel(target));
  const countOf = (label: string): number =>
    sum(counts.get(label) ?? [], ({ target }) => target.count);
  const most = largest(counts.keys(), countOf);
  return fitting.map((place) => {
    const rarity = 1 - countOf(localLabel(place.target)) / most;
    return placed(place, RECORD, (fits.get(place.target) ?? 0) / best, 1 - COMMONER * rarity);
  });
}

/** For a path that does reach nodes, `written`: the elements that have more of the fields asked for. */
export function recordsFittingBetter(
  asks: readonly Ask[],
  area: Area,
  written: readonly SummaryPath[],
): Placement[] {
  const fitters = asks.filter(({ steps, condition }) => condition && steps.length > 0).map(fitter);
  const fieldsOf = (record: SummaryPath): number => sum(fitters, (fit) => Number(fit(record) > 0));
  const own = largest(written, fieldsOf);
  if (own === fitters.length) return [];
  return placesIn(area).flatMap((place) => {
    const fields = fieldsOf(place.target);
    return fields > own ? placed(place, OTHER_RECORD, fields / fitters.length, 1) : [];
  });
}
