// The mistakes that people make in a query, as changes to a draft.
import { spread } from "../../hierarchy/learn/sample.js";
import { fold } from "../../text/fold.js";
import { stepLabel } from "../../tree/summary.js";
import type { SummaryPath } from "../../tree/tree.js";
import type { Random } from "../random.js";
import type { Condition, Draft } from "./draft.js";
import type { Source } from "./source.js";

// Stand-ins for whatever a person guesses. They say nothing of any schema; those in the data are left out.
const RECORD_NAMES = ["entry", "item", "record", "object", "thing", "unit", "listing"];
const FIELD_NAMES = ["label", "heading", "caption", "descriptor", "property", "kind", "status"];
const WRAPPER_NAMES = ["info", "details", "meta", "data", "about"];
const IDLE_VALUES = ["active", "standard", "public", "current", "regular"];

const PERSON = /^\p{Lu}\p{Ll}[\p{L}'-]*(?: \p{Lu}[\p{L}.'-]*)? \p{Lu}\p{Ll}[\p{L}'-]*$/u;
const WORD = /\p{L}{4,}/gu;

/** A draft with mistakes, and what it still says truly of the record. */
export interface Spoilt {
  readonly written: Draft;
  readonly truth: readonly Condition[];
}

/** Undefined where the mistake cannot be made. `index` is the condition to make it in. */
type Mistake = (spoilt: Spoilt, index: number, source: Source) => Spoilt | undefined;

function inTag(change: (draft: Draft, source: Source) => string | undefined): Mistake {
  return ({ written, truth }, _, source) => {
    const tag = written.tag === stepLabel(written.record) ? change(written, source) : undefined;
    return tag === undefined ? undefined : { written: { ...written, tag }, truth };
  };
}

function inPath(
  change: (steps: readonly string[], source: Source) => readonly string[] | undefined,
): Mistake {
  return ({ written, truth }, index, source) => {
    const condition = written.conditions[index];
    const steps = change(condition.steps, source);
    const conditions = steps && written.conditions.with(index, { ...condition, steps });
    return conditions && { written: { ...written, conditions }, truth };
  };
}

function inLastStep(change: (step: string, source: Source) => string | undefined): Mistake {
  return inPath((steps, source) => {
    const step = change(steps[steps.length - 1], source);
    return step === undefined ? undefined : steps.with(-1, step);
  });
}

/** `left` gives what remains true of the condition, where the mistake loses some of it. */
function inValue(
  change: (condition: Condition, source: Source) => string | undefined,
  left: (condition: Condition, value: string) => Condition[] = (condition) => [condition],
): Mistake {
  return ({ written, truth }, index, source) => {
    const condition = written.conditions[index];
    const value = truth.includes(condition) ? change(condition, source) : undefined;
    if (value === undefined || value === condition.value) return undefined;
    return {
      written: { ...written, conditions: written.conditions.with(index, { ...condition, value }) },
      truth: truth.flatMap((each) => (each === condition ? left(each, value) : each)),
    };
  };
}

function inName(change: (given: string[], family: string) => string): Mistake {
  return inValue(({ test, value, field }) => {
    if (test !== "equals" || !PERSON.test(value) || !holdsPersons(field)) return undefined;
    const parts = value.split(" ");
    return change(parts.slice(0, -1), parts[parts.length - 1]);
  });
}

/** Most values have the shape of a name, and they start in many ways, as "The ..." titles do not. */
function holdsPersons(field: SummaryPath): boolean {
  const { collection } = field;
  const values = new Set(
    spread(collection.nodesAt(field), 40).map((node) => collection.stringValue(node)),
  );
  const names = [...values].filter((value) => PERSON.test(value));
  const starts = new Set(names.map((name) => name.split(" ")[0]));
  return names.length > 0.7 * values.size && starts.size > names.length / 2;
}

/** Leaves out, doubles or swaps a letter of one word, never its first. */
function misspelt(text: string, random: Random): string | undefined {
  const word = random.pick([...text.matchAll(WORD)]);
  if (!word) return undefined;
  const letters = Array.from(word[0]);
  const at = random.between(1, letters.length - 2);
  const [letter, next] = letters.slice(at);
  const slips = [[next], [letter, letter, next], [next, letter]];
  const typed = letters.toSpliced(at, 2, ...slips[random.between(0, 2)]).join("");
  return text.slice(0, word.index) + typed + text.slice(word.index + word[0].length);
}

/** `@x:name` with another local name, if that occurs nowhere. */
function renamed(
  step: string,
  source: Source,
  rename: (local: string) => string | undefined,
): string | undefined {
  const start = Math.max(step.indexOf(":"), step.indexOf("@")) + 1;
  const local = rename(step.slice(start));
  return local === undefined || source.hasName(local) ? undefined : step.slice(0, start) + local;
}

function mistyped(step: string, source: Source): string | undefined {
  return renamed(step, source, (local) => misspelt(local, source.random));
}

function unknownName(names: readonly string[], source: Source): string | undefined {
  return source.random.pick(names.filter((name) => !source.hasName(name)));
}

/** Another kind of record under the same parent, which has one of the fields asked for. */
function siblingOf({ record, conditions }: Draft, { types, random }: Source): string | undefined {
  const asked = conditions.map(({ steps }) => steps[0]);
  const isAlike = ({ parent, name, children }: SummaryPath): boolean =>
    parent === record.parent &&
    name?.local !== record.name?.local &&
    name?.prefix === record.name?.prefix &&
    children.some((child) => asked.includes(stepLabel(child)));
  return random.pick(types.flatMap(({ paths }) => paths.filter(isAlike)).map(stepLabel));
}

/** Off by up to 3%; a whole number that many records share, such as a year, by 1 or 2. */
function nearNumber({ test, value, field }: Condition, { random }: Source): string | undefined {
  if (test !== "number") return undefined;
  const decimals = value.split(".").at(1)?.length ?? 0;
  const units = Math.round(Number(value) * 10 ** decimals);
  const isCoarse = field.collection.valuesAt(field).size * 2 < field.count;
  const off = random.between(1, isCoarse ? 2 : Math.max(1, Math.floor(Math.abs(units) * 0.03)));
  return ((units + (random.coin() ? off : -off)) / 10 ** decimals).toFixed(decimals);
}

const MISTAKES = {
  "record-typo": inTag(({ tag }, source) => mistyped(tag, source)),
  "record-synonym": inTag(({ tag }, source) =>
    renamed(tag, source, () => unknownName(RECORD_NAMES, source)),
  ),
  "record-sibling": inTag(siblingOf),
  "tag-typo": inLastStep(mistyped),
  "tag-synonym": inLastStep((step, source) =>
    renamed(step, source, () => unknownName(FIELD_NAMES, source)),
  ),
  "attribute-or-element": inLastStep((step) => (step.startsWith("@") ? step.slice(1) : `@${step}`)),
  nesting: inPath((steps, source) => {
    if (steps.length > 1) return steps.toSpliced(source.random.between(0, steps.length - 2), 1);
    const wrapper = unknownName(WRAPPER_NAMES, source);
    return wrapper === undefined ? undefined : [wrapper, ...steps];
  }),
  "extra-condition": ({ written, truth }, index, source) => {
    const [name, value] = [unknownName(FIELD_NAMES, source), source.random.pick(IDLE_VALUES)];
    if (name === undefined || value === undefined) return undefined;
    const extra: Condition = {
      field: written.conditions[index].field,
      steps: [name],
      test: "equals",
      value,
    };
    return { written: { ...written, conditions: [...written.conditions, extra] }, truth };
  },
  "number-near": inValue(nearNumber, (condition, value) => [
    // A little wider than the error, lest rounding shut out the record itself.
    { ...condition, value, slack: 1.001 * Math.abs(Number(value) - Number(condition.value)) },
  ]),
  "value-typo": inValue(({ value }, { random }) => misspelt(value, random)),
  "value-case": inValue(({ value }) =>
    value === value.toLowerCase() ? value.toUpperCase() : value.toLowerCase(),
  ),
  "value-wrong": inValue(
    ({ field, test, value }, source) => {
      const other = source.valueAt(field);
      return test === "equals" && other !== undefined && fold(other) !== fold(value)
        ? other
        : undefined;
    },
    () => [],
  ),
  "name-order": inName((given, family) => `${family}, ${given.join(" ")}`),
  "name-initial": inName(([first], family) => `${Array.from(first)[0]}. ${family}`),
} satisfies Record<string, Mistake>;

export type MistakeKind = keyof typeof MISTAKES;
export const MISTAKE_KINDS = Object.keys(MISTAKES) as MistakeKind[];

/** `spoilt` with one more mistake, in the first of the original conditions that allows it. */
export function withMistake(
  spoilt: Spoilt,
  kind: MistakeKind,
  order: readonly number[],
  source: Source,
): Spoilt | undefined {
  for (const index of order) {
    const result = MISTAKES[kind](spoilt, index, source);
    if (result) return result;
  }
  return undefined;
}
