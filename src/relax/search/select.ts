// Runs the stages until there are enough answers: the best n, and all that tie with the nth.
import TinyQueue from "tinyqueue";
import { sum } from "../../collections/amounts.js";
import type { Stage } from "../score/stage.js";
import { byScoreThenPlace, SCORE_STEP, type Search, type Tuple } from "./tuple.js";

export interface Staged {
  readonly tuple: Tuple;
  /** 0 for the tuples that needed no stage. */
  readonly stage: number;
  /** For one that ties with the nth: how many more do. */
  readonly tiesLeft?: number;
}

export interface Selection {
  readonly total: number;
  /** How many answers each stage that ran gave. */
  readonly counts: readonly number[];
  /** In rank order. Ties with the nth are found anew each time, not held. */
  answers(): Iterable<Staged>;
  /** One tuple for each set of reasons that some answer has. */
  kinds(): Iterable<Tuple>;
}

export interface Selecting {
  /** The first is the exact stage. Later ones are made only if they are needed. */
  readonly stages: Iterable<Stage>;
  /** What `~` admits, if the query has one; `short` tells whether exact answers were too few. */
  readonly approximate?: (short: boolean) => Stage;
  readonly atLeast: number;
  readonly minScore: number;
  searchAt(stage: Stage, taken: readonly Tuple[]): Search;
}

/** The score of the `wanted`th best tuple, and how many score that or more. */
function cutOff(search: Search, wanted: number, least: number): { score: number; count: number } {
  const counts = new Map<number, number>();
  const scores = new TinyQueue<number>();
  let count = 0;
  let floor = least;
  for (const tuple of search.inBulk(() => floor)) {
    if (!counts.has(tuple.score)) scores.push(tuple.score);
    counts.set(tuple.score, (counts.get(tuple.score) ?? 0) + tuple.count);
    count += tuple.count;
    for (
      let lowest = scores.peek();
      lowest !== undefined && count >= wanted;
      lowest = scores.peek()
    ) {
      floor = lowest;
      const tied = counts.get(lowest) ?? 0;
      if (count - tied < wanted) break;
      count -= tied;
      counts.delete(lowest);
      scores.pop();
    }
  }
  return { score: floor, count };
}

function ranked(tuples: Iterable<Tuple>, stage: number): Staged[] {
  return [...tuples].sort(byScoreThenPlace).map((tuple) => ({ tuple, stage }));
}

export function select(selecting: Selecting): Selection {
  const { atLeast, minScore } = selecting;
  const least = Math.max(minScore, SCORE_STEP);
  const counts: number[] = [];
  let held: Staged[] = [];
  let ties: { search: Search; score: number; stage: number } | undefined;

  for (const stage of selecting.stages) {
    const search = selecting.searchAt(
      stage,
      held.map(({ tuple }) => tuple),
    );
    const wanted = atLeast - held.length;
    const { score, count } = cutOff(search, wanted, least);
    const enough = count >= wanted;
    if (enough) ties = { search, score, stage: counts.length };
    // No exact tuple is better than another, and no search is needed to find none.
    const hasBetter = count > 0 && !(enough && counts.length === 0);
    if (hasBetter)
      held = held.concat(
        ranked(search.inDocumentOrder(enough ? score + SCORE_STEP / 2 : least), counts.length),
      );
    counts.push(count);
    if (enough) break;
  }

  const tied = sum(counts, (count) => count) - held.length;
  function* best(): Iterable<Staged> {
    yield* held;
    if (!ties) return;
    let tiesLeft = tied;
    for (const tuple of ties.search.inDocumentOrder(ties.score)) {
      if (tuple.score === ties.score) yield { tuple, stage: ties.stage, tiesLeft: --tiesLeft };
    }
  }
  // Whatever `~` admits is in the first stage; if a later one ran, it is held already.
  const stage = ties && ties.stage <= 1 ? selecting.approximate?.(ties.stage > 0) : undefined;
  const extra = stage
    ? ranked(
        selecting
          .searchAt(
            stage,
            Array.from(best(), ({ tuple }) => tuple),
          )
          .inDocumentOrder(least),
        1,
      )
    : [];
  if (extra.length > 0) counts[1] = (counts.at(1) ?? 0) + extra.length;

  return {
    total: sum(counts, (count) => count),
    counts,
    *answers() {
      yield* best();
      yield* extra;
    },
    *kinds() {
      for (const { tuple } of [...held, ...extra]) yield tuple;
      const { search, score = 0 } = ties ?? {};
      yield* search?.inBulk(() => score) ?? [];
    },
  };
}
