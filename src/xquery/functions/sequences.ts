import { nameKey } from "../../model/names.js";
import { instantOf } from "../atomic/moments.js";
import { areEqual } from "../compare.js";
import { fail } from "../fail.js";
import { checkLength } from "../growth.js";
import {
  integerItem,
  isDuration,
  isMoment,
  isNumeric,
  isText,
  isTrue,
  numberOf,
  stringOf,
  type Atomic,
  type Sequence,
} from "../items.js";
import type { Runtime } from "../runtime.js";
import { double, span, type Library } from "./builtin.js";
import { areDeepEqual, areSameValue } from "./deep-equal.js";

/** Equal for equal values that are not text, and seldom for others. */
function hashOf(atomic: Atomic, hasFloats: boolean): string | number {
  if (isNumeric(atomic)) return hasFloats ? Math.fround(numberOf(atomic)) : numberOf(atomic);
  if (isMoment(atomic)) return instantOf(atomic.value);
  if (isDuration(atomic)) return atomic.value.months + atomic.value.seconds;
  return atomic.type === "QName" ? nameKey(atomic.value) : stringOf(atomic);
}

function distinctValues(values: readonly Atomic[], runtime: Runtime): Atomic[] {
  const hasFloats = values.some(({ type }) => type === "float");
  const texts = new Set<string>();
  const others = new Map<string | number, Atomic[]>();
  return values.filter((value) => {
    runtime.tick();
    if (isText(value)) return texts.size < texts.add(value.value).size;
    const hash = hashOf(value, hasFloats);
    const alike = others.get(hash) ?? [];
    if (alike.some((other) => areSameValue(value, other))) return false;
    others.set(hash, [...alike, value]);
    return true;
  });
}

function cardinality(
  code: string,
  wanted: string,
  allows: (length: number) => boolean,
): Library[string] {
  return ([items]) =>
    allows(items.length) ? items : fail(code, `Expected ${wanted}, but found ${items.length}.`);
}

function insertBefore([items, position, inserts]: readonly Sequence[]): Sequence {
  checkLength(items.length + inserts.length);
  const index = Math.max(0, double(position) - 1);
  return items.slice(0, index).concat(inserts, items.slice(index));
}

export const SEQUENCES: Library = {
  "true()": () => true,
  "false()": () => false,
  "boolean(item*)": ([items]) => isTrue(items),
  "not(item*)": ([items]) => !isTrue(items),
  "empty(item*)": ([items]) => items.length === 0,
  "exists(item*)": ([items]) => items.length > 0,
  "data(atomic*=.)": ([values]) => values,
  "unordered(item*)": ([items]) => items,
  "reverse(item*)": ([items]) => items.toReversed(),
  "subsequence(item*, double, [double])": ([items, start, length]) =>
    items.slice(...span(start, length)),
  "insert-before(item*, integer, item*)": insertBefore,
  "remove(item*, integer)": ([items, position]) =>
    items.filter((_, i) => i + 1 !== double(position)),
  "index-of(atomic*, atomic, [collation])": ([values, [sought]]) =>
    values.flatMap((value, i) =>
      areEqual(value as Atomic, sought as Atomic) ? integerItem(i + 1) : [],
    ),
  "distinct-values(atomic*, [collation])": ([values], runtime) =>
    distinctValues(values as readonly Atomic[], runtime),
  "deep-equal(item*, item*, [collation])": ([a, b], runtime) => areDeepEqual(a, b, runtime),
  "zero-or-one(item*)": cardinality("FORG0003", "at most one item", (length) => length <= 1),
  "one-or-more(item*)": cardinality("FORG0004", "at least one item", (length) => length >= 1),
  "exactly-one(item*)": cardinality("FORG0005", "exactly one item", (length) => length === 1),
};
