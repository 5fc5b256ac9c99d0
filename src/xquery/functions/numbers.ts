import type Big from "big.js";
import { negate } from "../atomic/arithmetic.js";
import { cast, decimalOf } from "../atomic/cast.js";
import { Decimal } from "../atomic/numbers.js";
import { decimalItem, doubleItem, numberOf, type Atomic, type NumericItem } from "../items.js";
import { double, unlessEmpty, type Library } from "./builtin.js";

/** A function that keeps a number's type, and leaves an integer as it is. */
function rounding(inexact: (value: number) => number, exact: (value: Big) => Big): Library[string] {
  return unlessEmpty((number: NumericItem) => {
    if (number.type === "integer") return number;
    if (number.type === "decimal") return decimalItem(exact(number.value));
    return { type: number.type, value: inexact(number.value) };
  });
}

function floor(value: Big): Big {
  return value.round(0, value.lt(0) ? Decimal.roundUp : Decimal.roundDown);
}

function absolute(number: NumericItem): NumericItem {
  return numberOf(number) < 0 || Object.is(number.value, -0) ? negate(number) : number;
}

/** More places than any number has, and fewer than big.js refuses. */
const MOST_PLACES = 100_000;

function roundHalfToEven(number: NumericItem, places: number): Atomic {
  const isInexact = number.type === "double" || number.type === "float";
  if (isInexact && (!Number.isFinite(number.value) || number.value === 0)) return number;
  // The exact binary value decides a tie, not its shortest spelling.
  const exact = isInexact ? Decimal(number.value.toPrecision(100)) : decimalOf(number);
  const rounded = exact.round(
    Math.max(-MOST_PLACES, Math.min(places, MOST_PLACES)),
    Decimal.roundHalfEven,
  );
  return cast(
    isInexact ? doubleItem(Number(rounded.valueOf())) : decimalItem(rounded),
    number.type,
  );
}

export const NUMBERS: Library = {
  "number(atomic?=.)": ([value]) => doubleItem(value.length > 0 ? double(value) : NaN),
  "abs(numeric?)": unlessEmpty(absolute),
  "floor(numeric?)": rounding(Math.floor, floor),
  "ceiling(numeric?)": rounding(Math.ceil, (value) => floor(value.neg()).neg()),
  "round(numeric?)": rounding(Math.round, (value) => floor(value.plus(0.5))),
  "round-half-to-even(numeric?, [integer])": unlessEmpty((number: NumericItem, [, places]) =>
    roundHalfToEven(number, places ? double(places) : 0),
  ),
};
