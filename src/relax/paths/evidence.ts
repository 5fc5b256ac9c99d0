// Which fields hold the value that a condition asks for.
import { sum } from "../../collections/amounts.js";
import { words } from "../../text/words.js";
import { isNumeric, stringOf } from "../../xquery/items.js";
import { checkpoint, type Context } from "../context.js";
import type { Condition } from "../plan/plan.js";
import { MatcherMaker } from "../values/condition-matcher.js";
import { occurrences, type Field } from "../values/field.js";
import { nearestValues } from "../values/ranked-values.js";
import { sifted } from "./sifted.js";

/** A field this small costs less to search than to sample. */
const SMALL_FIELD = 2000;
/** A value less similar than this is no sign that a path is the one meant. */
const CONVINCING = 0.75;
/** About the similarity of one word to a value of three. */
const GOOD_PART = 0.43;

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
export function evidenceFor(
  condition: Condition,
  fields: readonly Field[],
  likely: ReadonlySet<Field>,
  context: Context,
): Map<Field, Evidence> {
  const found = new Map<Field, Evidence>();
  const search = (field: Field, floor: number): void => {
    context.evaluator.tick();
    const searched = likely.has(field) ? field : sifted(field, condition, floor);
    const { similarity, values } = nearestValues(
      new MatcherMaker(context, condition, searched).evidence(),
      floor,
    );
    if (similarity > 0)
      found.set(field, { similarity, count: sum(values, (value) => occurrences(searched, value)) });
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
    checkpoint(context);
    for (const floor of isNumber ? [CONVINCING] : [1, CONVINCING]) {
      for (const field of round) search(field, floor);
      if (found.size > 0) return found;
    }
  }
  // `writer = "Stevenson"`: a good part of a value will do, when no field has the whole.
  if (!isNumber) for (const field of rounds[1]) search(field, GOOD_PART);
  return found;
}
