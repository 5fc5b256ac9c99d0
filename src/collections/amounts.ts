export function sum<T>(values: Iterable<T>, amountOf: (value: T) => number): number {
  let total = 0;
  for (const value of values) total += amountOf(value);
  return total;
}

/** The largest amount, or 0. Unlike `Math.max(...)`, safe for any number of values. */
export function largest<T>(values: Iterable<T>, amountOf: (value: T) => number): number {
  let most = 0;
  for (const value of values) most = Math.max(most, amountOf(value));
  return most;
}
