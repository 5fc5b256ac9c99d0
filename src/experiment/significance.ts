import { sum } from "./measures.js";
import { Random } from "./random.js";

const TRIALS = 10_000;
/** Sums that are equal but for rounding must count as equal. */
const TOLERANCE = 1e-9;

/**
 * The two-sided p-value of a paired randomisation test: how often the two systems differ as much
 * as they do, when a coin decides for each query which result is whose.
 */
export function pairedPValue(a: readonly number[], b: readonly number[], seed: number): number {
  const differences = a.map((value, index) => value - b[index]).filter((each) => each !== 0);
  const observed = Math.abs(sum(differences));
  const random = new Random(seed);
  // The observed arrangement counts as one trial, so that p is never 0.
  let asExtreme = 1;
  for (let trial = 0; trial < TRIALS; trial++) {
    let total = 0;
    for (const difference of differences) total += random.coin() ? difference : -difference;
    if (Math.abs(total) >= observed - TOLERANCE) asExtreme++;
  }
  return asExtreme / (TRIALS + 1);
}
