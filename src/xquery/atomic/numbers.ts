// Reading and writing numbers.
import Big from "big.js";

/** A constructor of its own, so that the precision of division is nobody else's setting. */
export const Decimal = Big();
Decimal.DP = 18;

export function parseDecimal(text: string): Big | undefined {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text) ? Decimal(text.replace("+", "")) : undefined;
}

/** The double with the fewest digits that rounds to this float. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return Number(value.toPrecision(9));
}

export function formatFloating(value: number, type: "double" | "float"): string {
  if (Number.isNaN(value)) return "NaN";
  if (!Number.isFinite(value)) return value > 0 ? "INF" : "-INF";
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const shortest = type === "float" ? shortestFloat(value) : value;
  if (Math.abs(shortest) >= 1e-6 && Math.abs(shortest) < 1e6) return String(shortest);
  const [mantissa, exponent] = shortest.toExponential().split("e");
  return `${mantissa}${mantissa.includes(".") ? "" : ".0"}E${Number(exponent)}`;
}
