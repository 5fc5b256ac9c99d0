import { calculate } from "../atomic/arithmetic.js";
import { promoteAlike, untypedAsDouble } from "../atomic/cast.js";
import { compareAtomics } from "../compare.js";
import { fail } from "../fail.js";
import {
  describeItem,
  integerItem,
  isNotANumber,
  isNumeric,
  type Atomic,
  type Sequence,
} from "../items.js";
import type { Library } from "./builtin.js";

function operands(values: Sequence): Atomic[] {
  return (values as readonly Atomic[]).map(untypedAsDouble);
}

function sum(values: Sequence): Atomic {
  const terms = operands(values);
  const [first] = terms;
  const isLength = first.type === "yearMonthDuration" || first.type === "dayTimeDuration";
  const misfit = terms.find((term) => (isLength ? term.type !== first.type : !isNumeric(term)));
  if (misfit) fail("FORG0006", `A value of type ${describeItem(misfit)} cannot be added up here.`);
  return terms.reduce((total, term) => calculate("+", total, term));
}

function extreme(values: Sequence, direction: 1 | -1): Atomic | undefined {
  const candidates = promoteAlike(operands(values));
  let best = candidates.at(0);
  for (const each of candidates) {
    if (direction * compareAtomics(each, best ?? each, "FORG0006") > 0 || isNotANumber(each))
      best = each;
  }
  return best;
}

export const AGGREGATES: Library = {
  "count(item*)": ([items]) => items.length,
  "sum(atomic*, [atomic?])": (args) => (args[0].length > 0 ? sum(args[0]) : (args.at(1) ?? 0)),
  "avg(atomic*)": ([values]) =>
    values.length > 0 ? calculate("div", sum(values), integerItem(values.length)) : undefined,
  "max(atomic*, [collation])": ([values]) => extreme(values, 1),
  "min(atomic*, [collation])": ([values]) => extreme(values, -1),
};
