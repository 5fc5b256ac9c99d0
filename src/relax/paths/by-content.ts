// Path level 4: a name that occurs nowhere is found by what the query asks of it.
import { localLabel } from "../../hierarchy/endings.js";
import type { AxisStep } from "../../model/expressions.js";
import { words } from "../../text/words.js";
import { isNamed, pathsDownTo } from "../../tree/summary.js";
import type { SummaryPath } from "../../tree/tree.js";
import { isNumeric, stringOf } from "../../xquery/items.js";
import { cached, groupBy, largest, sum } from "../collections.js";
import type { Context } from "../context.js";
import type { Condition } from "../plan/plan.js";
import { MatcherMaker } from "../values/condition-matcher.js";
import { fieldAt, occurrences, type Field } from "../values/field.js";
import type { Match } from "../values/matcher.js";
import { SHARED_WORDS_CEILING } from "../values/phrase.js";
import { nearestValues } from "../values/ranked-values.js";
import { labelOfStep, respelling } from "./renaming.js";

/** What a query wants of a node: a field at `steps`, and perhaps a value there. */
export interface Ask {
  readonly steps: readonly AxisStep[];
  readonly condition?: Condition;
}

export interface Placement extends Match {
  readonly anchor: SummaryPath;
  readonly target: SummaryPath;
}

const HOLDER = { least: 0.7, most: 0.8 };
const RECORD = { least: 0.6, most: 0.8 };
const PER_STEP_DOWN = 0.9;
const NESTED_FIELD = 0.5;
/** A field this small costs less to search than to sample. */
const SMALL_FIELD = 2000;

interface Place {
  readonly anchor: SummaryPath;
  readonly target: SummaryPath;
}

function placesUnder(anchors: readonly SummaryPath[], depth: number): Place[] {
  return anchors.flatMap((anchor) => {
    const found = anchor.children.filter(isNamed);
    for (const path of found) {
      if (path.depth - anchor.depth < depth)
        for (const child of path.children) if (isNamed(child)) found.push(child);
    }
    return found.map((target) => ({ anchor, target }));
  });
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

/** The share of a field's values that look like what `condition` asks for, from a sample. */
function resemblance(field: Field, { choices, operator }: Condition): number {
  const wanted = choices.at(0)?.wanted.at(0);
  if (wanted?.kind !== "value") return 1;
  const text = stringOf(wanted.value);
  const length = words(text).length;
  const isPart = operator.includes("with") || operator === "contains";
  const alike = field.sample().filter((value) => {
    const extra = words(value).length - length;
    return isPart ? extra >= 0 : Math.abs(extra) <= 1 && /\d/.test(value) === /\d/.test(text);
  });
  return alike.length / field.sample().length;
}

interface Evidence {
  readonly similarity: number;
  readonly count: number;
}

/** The fields that hold a value that `condition` asks for, or a near spelling of it. */
function evidenceFor(
  condition: Condition,
  fields: readonly Field[],
  likely: ReadonlySet<Field>,
  context: Context,
): Map<Field, Evidence> {
  const found = new Map<Field, Evidence>();
  const search = (field: Field, floor: number): void => {
    context.evaluator.tick();
    const { similarity, values } = nearestValues(
      new MatcherMaker(context, condition, field).evidence(),
      floor,
    );
    if (similarity > 0)
      found.set(field, { similarity, count: sum(values, (value) => occurrences(field, value)) });
  };
  // Searching a large field means indexing it, so the search stops at the first round that finds.
  const shares = new Map(
    fields.map((field) => [field, field.count <= SMALL_FIELD ? 1 : resemblance(field, condition)]),
  );
  const among = (least: number, below: number): Field[] =>
    [...shares].filter(([, share]) => share >= least && share < below).map(([field]) => field);
  const rounds = [[...likely], among(0.5, Infinity), among(0.1, 0.5), among(0, 0.1)];
  const isNumber = condition.choices.some(({ wanted }) =>
    wanted.some((each) => each.kind !== "value" || isNumeric(each.value)),
  );
  for (const round of rounds) {
    for (const floor of isNumber ? [SHARED_WORDS_CEILING] : [1, SHARED_WORDS_CEILING]) {
      for (const field of round) search(field, floor);
      if (found.size > 0) return found;
    }
  }
  return found;
}

/** The paths that hold the values that `conditions` ask for. Those in `likely` are tried first. */
export function holdersOf(
  conditions: readonly Condition[],
  anchors: readonly SummaryPath[],
  depth: number,
  likely: readonly SummaryPath[],
  context: Context,
): Placement[] {
  const routeOf = ({ anchor, target }: Place): string =>
    depth === Infinity ? localLabel(target) : pathsDownTo(target, anchor).map(localLabel).join("/");
  const routes = groupBy(
    placesUnder(anchors, depth).filter(({ target }) => carriesValues(target)),
    routeOf,
  );
  const places = new Map(
    [...routes.values()].map((each) => [fieldAt(each.map(({ target }) => target)), each]),
  );
  const fields = [...places.keys()];
  const likelyFields = new Set(
    fields.filter(({ paths }) => paths.some((path) => likely.includes(path))),
  );

  const strengths = new Map<Field, number>();
  const asking = conditions.filter(({ choices, counted }) => choices.length > 0 && !counted);
  for (const condition of asking) {
    const evidence = evidenceFor(condition, fields, likelyFields, context);
    const most = largest(evidence.values(), ({ count }) => count);
    for (const [field, { similarity, count }] of evidence) {
      const strength = (similarity ** 4 * (1 + count / most)) / 2;
      strengths.set(field, (strengths.get(field) ?? 0) + strength / asking.length);
    }
  }
  const strongest = largest(strengths.values(), (strength) => strength);
  return [...strengths].flatMap(([field, strength]) =>
    (places.get(field) ?? []).map((place) => {
      const stepsDown = depth === Infinity ? 0 : place.target.depth - place.anchor.depth - 1;
      return placed(place, HOLDER, strength / strongest, PER_STEP_DOWN ** stepsDown);
    }),
  );
}

function placed(
  place: Place,
  { least, most }: typeof HOLDER,
  strength: number,
  factor = 1,
): Placement {
  return { ...place, level: 4, similarity: (least + (most - least) * strength) * factor };
}

/** The elements that have the fields that `asks` name, or else a field with the value asked for. */
export function recordsWith(
  asks: readonly Ask[],
  anchors: readonly SummaryPath[],
  depth: number,
  context: Context,
): Placement[] {
  const places = placesUnder(anchors, depth).filter(({ target }) => target.children.some(isNamed));
  const records = [...new Set(places.map(({ target }) => target))];
  const direct = new Map<SummaryPath, number>();
  const nested = new Map<SummaryPath, number>();
  const credit = (credits: Map<SummaryPath, number>, record: SummaryPath, amount: number): void => {
    if (amount > 0) credits.set(record, (credits.get(record) ?? 0) + amount);
  };

  const unnamed: Condition[] = [];
  for (const { steps, condition } of asks) {
    const label = steps.map(labelOfStep).findLast((each) => each !== undefined);
    if (label === undefined) continue;
    const known = new Map<string, number>();
    const nameFit = (field: SummaryPath): number =>
      cached(known, localLabel(field), (other) => respelling(label, other)?.similarity ?? 0);
    const needsValue = condition !== undefined && condition.choices.length > 0;
    const fit = ({ children }: SummaryPath): number =>
      largest(children.filter(isNamed), (child) =>
        nameFit(child) > 0 && needsValue && !carriesValues(child) ? 0 : nameFit(child),
      );
    for (const record of records) {
      credit(direct, record, fit(record));
      if (fit(record) === 0)
        credit(
          steps.length > 1 ? direct : nested,
          record,
          largest(record.children, fit) * NESTED_FIELD,
        );
    }
    if (condition && records.every((record) => fit(record) === 0)) unnamed.push(condition);
  }
  for (const condition of unnamed) {
    for (const record of new Set(
      holdersOf([condition], records, 1, [], context).map(({ anchor }) => anchor),
    ))
      credit(direct, record, 1);
  }

  const fitOf = (record: SummaryPath): number =>
    direct.has(record) ? (direct.get(record) ?? 0) + (nested.get(record) ?? 0) : 0;
  const best = largest(records, fitOf);
  return places
    .filter(({ target }) => best > 0 && fitOf(target) >= best / 2)
    .map((place) => placed(place, RECORD, fitOf(place.target) / best));
}
