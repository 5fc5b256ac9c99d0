// Which string values meet a condition: asked of each value, or of a value index.
import type { GeneralOperator } from "../../model/expressions.js";
import { lowerBound } from "../../tree/sorted.js";
import type { ValueIndex } from "../../tree/tree.js";
import { textTest } from "../compare.js";
import { isNumeric, numberOf, stringOf, type Atomic } from "../items.js";
import type { Runtime } from "../runtime.js";
import type { Condition } from "./conditions.js";

export interface ValueMatcher {
  readonly test: (text: string) => boolean;
  /** The numbers of the matching values, if the index can tell without testing each. */
  readonly lookUp?: (index: ValueIndex) => ArrayLike<number>[];
  /** Every matching value contains one of these. */
  readonly parts?: readonly string[];
  /** Whether `lookUp` takes time in step with the size of the index. */
  readonly readsAllValues?: boolean;
  readonly isNumeric?: boolean;
}

export function isPlainText({ type }: Atomic): boolean {
  return type === "untypedAtomic" || type === "string";
}

/** Undefined for probes that need casts, which may raise errors. */
export function matcherFor(
  operator: Condition["operator"],
  probes: readonly Atomic[],
  runtime: Runtime,
): ValueMatcher | undefined {
  const areTexts = probes.every(isPlainText);
  if (typeof operator === "function") {
    // Even a path that reaches nothing contains the empty string.
    const part = areTexts && probes.length === 1 ? stringOf(probes[0]) : "";
    return part === "" ? undefined : holding(part, operator);
  }
  if (areTexts && operator === "=") return equalToAny(probes.map(stringOf));
  if (!areTexts && !probes.every(isNumeric)) return undefined;
  const tests = probes.map((probe) => textTest(operator, probe, runtime.onNonNumber));
  const test = (text: string): boolean => {
    runtime.tick(tests.length);
    return tests.some((each) => each(text));
  };
  if (areTexts || operator === "!=") return { test };
  const lookUp = (index: ValueIndex): ArrayLike<number>[] => {
    const { numbers, ids } = index.numeric();
    return probes.map((probe) => ids.subarray(...stretchOf(numbers, operator, numberOf(probe))));
  };
  return { test, lookUp, isNumeric: true };
}

function holding(part: string, holds: (whole: string, part: string) => boolean): ValueMatcher {
  return {
    test: (text) => holds(text, part),
    lookUp: (index) => [index.containing(part).filter((id) => holds(index.value(id), part))],
    parts: [part],
    readsAllValues: true,
  };
}

function equalToAny(texts: readonly string[]): ValueMatcher {
  const set = texts.length === 1 ? undefined : new Set(texts);
  return {
    test: set ? (text) => set.has(text) : (text) => text === texts[0],
    parts: texts,
    lookUp: (index) => [texts.map((text) => index.find(text)).filter((id) => id >= 0)],
  };
}

/** Where in ascending `numbers` lie those for which `number OPERATOR bound` holds. */
export function stretchOf(
  numbers: Float64Array,
  operator: Exclude<GeneralOperator, "!=">,
  bound: number,
): [start: number, end: number] {
  if (Number.isNaN(bound)) return [0, 0];
  const firstEqual = lowerBound(numbers, bound);
  let firstGreater = firstEqual;
  while (numbers[firstGreater] === bound) firstGreater++;
  const start = operator === ">" ? firstGreater : operator.startsWith("<") ? 0 : firstEqual;
  const end =
    operator === "<" ? firstEqual : operator.startsWith(">") ? numbers.length : firstGreater;
  return [start, end];
}
