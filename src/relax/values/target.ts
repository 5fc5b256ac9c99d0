// Whether a condition is about a point on a line, and which.
import { conceptsNamed, rangesUnder } from "../../hierarchy/climb.js";
import { isRangeKind, type RangeKind } from "../../hierarchy/hierarchy.js";
import { readDate } from "../../text/dates.js";
import { readNumber } from "../../text/numbers.js";
import { isNumeric, isText, numberOf, stringOf, type Atomic } from "../../xquery/items.js";
import type { Operator, Wanted } from "../plan/plan.js";
import { mostlyReads, type Field } from "./field.js";
import type { Stretch, Target } from "./numeric.js";
import type { TextOperator } from "./phrase.js";

export function isTextOperator(operator: Operator): operator is TextOperator {
  return ["=", "contains", "starts-with", "ends-with"].includes(operator);
}

/** A year among dates is a stretch; anything else is one point. */
function placeOf(value: Atomic, field: Field): { kind: RangeKind; stretch: Stretch } | undefined {
  const text = stringOf(value);
  const point = (kind: RangeKind, at: number | undefined): ReturnType<typeof placeOf> =>
    at === undefined || !Number.isFinite(at) ? undefined : { kind, stretch: { from: at, to: at } };

  if (/^\d{4}$/.test(text) && mostlyReads(field, readDate)) {
    const [from, last] = [readDate(`${text}-01-01`), readDate(`${text}-12-31`)];
    if (from !== undefined && last !== undefined)
      return { kind: "date", stretch: { from, to: last + 1, openTo: true } };
  }
  if (isNumeric(value)) return point("number", numberOf(value));
  if (!isText(value)) return point("date", readDate(text));
  return (
    (mostlyReads(field, readNumber) ? point("number", readNumber(text)) : undefined) ??
    (mostlyReads(field, readDate) ? point("date", readDate(text)) : undefined)
  );
}

function stretchFor(operator: Operator, { from, to, openTo }: Stretch): Stretch {
  switch (operator) {
    case "<":
      return { from: -Infinity, to: from, openTo: true };
    case "<=":
      return { from: -Infinity, to, openTo };
    case ">":
      return { from: to, to: Infinity, openFrom: !openTo };
    case ">=":
      return { from, to: Infinity };
    default:
      return { from, to, openTo };
  }
}

export function targetOf(wanted: Wanted, operator: Operator, field: Field): Target | undefined {
  if (operator !== "=" && isTextOperator(operator)) return undefined;
  if (wanted.kind === "concept") {
    const { hierarchy, name } = wanted;
    if (!isRangeKind(hierarchy.kind)) return undefined;
    const ranges = conceptsNamed(hierarchy, name).flatMap(rangesUnder);
    return {
      kind: hierarchy.kind,
      stretches: ranges.map((range) => ({ ...range, openTo: true })),
      concept: name,
    };
  }
  const ends = wanted.kind === "value" ? [wanted.value, wanted.value] : [wanted.low, wanted.high];
  const [low, high] = ends.map((end) => placeOf(end, field));
  if (!low || low.kind !== high?.kind || low.stretch.from > high.stretch.to) return undefined;
  return {
    kind: low.kind,
    stretches: [stretchFor(operator, { ...high.stretch, from: low.stretch.from })],
  };
}
