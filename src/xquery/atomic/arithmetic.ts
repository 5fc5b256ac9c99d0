import type Big from "big.js";
import type { Arithmetic } from "../../model/expressions.js";
import { fail } from "../fail.js";
import {
  decimalItem,
  describeItem,
  doubleItem,
  floatItem,
  integerItem,
  isDuration,
  isMoment,
  isNumeric,
  numberOf,
  type Atomic,
  type DurationItem,
  type MomentItem,
  type NumericItem,
} from "../items.js";
import { cast, decimalOf, untypedAsDouble } from "./cast.js";
import { durationOf, roundSeconds } from "./durations.js";
import { addDuration, instantOf, momentOf } from "./moments.js";
import { Decimal } from "./numbers.js";

type Operator = Arithmetic["operator"];

export function calculate(operator: Operator, left: Atomic, right: Atomic): Atomic {
  const a = untypedAsDouble(left);
  const b = untypedAsDouble(right);
  if (isNumeric(a) && isNumeric(b)) return onNumbers(operator, a, b);
  return (
    onTemporal(operator, a, b) ??
    (operator === "+" || operator === "*" ? onTemporal(operator, b, a) : undefined) ??
    fail(
      "XPTY0004",
      `There is no "${operator}" for ${describeItem(left)} and ${describeItem(right)}.`,
      a.type === "string" || b.type === "string"
        ? "Use number() to read a string as a number, or concat() to join strings."
        : undefined,
    )
  );
}

export function negate(number: NumericItem): NumericItem {
  if (number.type === "integer") return integerItem(-number.value);
  if (number.type === "decimal") return decimalItem(number.value.neg());
  return { type: number.type, value: -number.value };
}

function onNumbers(operator: Operator, a: NumericItem, b: NumericItem): Atomic {
  if (a.type === "double" || b.type === "double") {
    return onFloating(operator, numberOf(a), numberOf(b), doubleItem);
  }
  if (a.type === "float" || b.type === "float") {
    return onFloating(operator, Math.fround(numberOf(a)), Math.fround(numberOf(b)), floatItem);
  }
  if (typeof a.value === "number" && typeof b.value === "number" && operator !== "div") {
    const result = onDoubles(operator, a.value, b.value);
    if (Number.isSafeInteger(result)) return integerItem(result);
  }
  const exact = onDecimals(operator, decimalOf(a), decimalOf(b));
  const isInteger =
    operator === "idiv" || (operator !== "div" && a.type === "integer" && b.type === "integer");
  return isInteger ? integerItem(BigInt(exact.toFixed())) : decimalItem(exact);
}

function onFloating(operator: Operator, a: number, b: number, item: typeof doubleItem): Atomic {
  if (operator !== "idiv") return item(onDoubles(operator, a, b));
  if (b === 0) divisionByZero();
  if (!Number.isFinite(a / b)) fail("FOAR0002", "The quotient is not an integer.");
  return cast(item(a / b), "integer");
}

function onDoubles(operator: Operator, a: number, b: number): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "div":
      return a / b;
    case "idiv":
      return (a - (a % b)) / b;
    case "mod":
      return a % b;
  }
}

// One multiplication takes time quadratic in the digits, and cannot be interrupted.
const MOST_DIGITS = 10_000;

function onDecimals(operator: Operator, a: Big, b: Big): Big {
  if (
    [a, b].some(
      ({ c: digits, e: exponent }) => Math.max(digits.length, Math.abs(exponent)) > MOST_DIGITS,
    )
  ) {
    fail("FOAR0002", `A number has more than ${MOST_DIGITS} digits.`);
  }
  if (operator === "+") return a.plus(b);
  if (operator === "-") return a.minus(b);
  if (operator === "*") return a.times(b);
  if (b.eq(0)) divisionByZero();
  if (operator === "mod") return a.mod(b);
  if (operator === "idiv") return a.minus(a.mod(b)).div(b);
  // Scaling keeps the significant digits of a small quotient.
  const scale = Math.max(0, b.e - a.e - 1);
  return a.times(`1e${scale}`).div(b).times(`1e-${scale}`);
}

function divisionByZero(): never {
  return fail("FOAR0001", "Division by zero.");
}

function onTemporal(operator: Operator, a: Atomic, b: Atomic): Atomic | undefined {
  if (isMoment(a) && !a.type.startsWith("g")) return onMoment(operator, a, b);
  return isDuration(a) && a.type !== "duration" ? onDuration(operator, a, b) : undefined;
}

function onMoment(operator: Operator, { type, value }: MomentItem, b: Atomic): Atomic | undefined {
  if (operator === "-" && isMoment(b) && b.type === type) {
    const seconds = roundSeconds(instantOf(value) - instantOf(b.value));
    return { type: "dayTimeDuration", value: { months: 0, seconds } };
  }
  const fits = b.type === "dayTimeDuration" || (b.type === "yearMonthDuration" && type !== "time");
  if (!fits || !isDuration(b) || (operator !== "+" && operator !== "-")) return undefined;
  const sign = operator === "+" ? 1 : -1;
  const shift = { months: sign * b.value.months, seconds: sign * b.value.seconds };
  return { type, value: momentOf(type, addDuration(value, shift)) };
}

function onDuration(operator: Operator, a: DurationItem, b: Atomic): Atomic | undefined {
  // One of the two parts is zero.
  const length = ({ value }: DurationItem): number => value.months + value.seconds;
  const lasting = (n: number): Atomic => ({ type: a.type, value: durationOf(a.type, n, n) });
  if (isNumeric(b) && (operator === "*" || operator === "div")) {
    if (Number.isNaN(b.value)) fail("FOCA0005", "A duration cannot be scaled by NaN.");
    const scaled = onDoubles(operator, length(a), numberOf(b));
    return lasting(Number.isNaN(scaled) ? Infinity : scaled);
  }
  if (!isDuration(b) || b.type !== a.type) return undefined;
  if (operator === "div")
    return decimalItem(onDecimals("div", Decimal(length(a)), Decimal(length(b))));
  if (operator !== "+" && operator !== "-") return undefined;
  return lasting(onDoubles(operator, length(a), length(b)));
}
