// Sums trials up. `--format json` prints a `Report` as it is, so its keys are promised.
import { WEAK_BELOW } from "../relax/report/result.js";
import type { Case } from "./config/schema.js";
import { perMeasure, sum, type Measure, type Scores } from "./measures.js";
import { pairedPValue } from "./significance.js";
import type { Trial } from "./trial.js";

export interface CaseResult extends Case {
  /** One for each configuration, in their order. */
  readonly trials: readonly Trial[];
}

/** Over the queries that want an answer. What has nothing to average is null. */
export interface Figures {
  readonly queries: number;
  readonly failed: number;
  readonly scores: Scores | null;
  readonly depth: number | null;
  readonly dropped: number | null;
  readonly medianMilliseconds: number | null;
  readonly p95Milliseconds: number | null;
}

/** For each of the report's thresholds, the share of the queries whose first answer reaches it. */
interface ScoreShares {
  readonly queries: number;
  readonly shares: readonly number[];
}

export const SCORE_GROUPS = ["right", "wrong", "absent"] as const;
export type ScoreGroup = (typeof SCORE_GROUPS)[number];

export interface ConfigurationResult extends Figures {
  readonly name: string;
  /** Against the first configuration, and null for that one. */
  readonly pValues: Scores | null;
  readonly byMistake: readonly ({ readonly mistake: string } & Figures)[];
  /** Where the first answer was right, where it was wrong, and where nothing was wanted. */
  readonly firstScores: Readonly<Record<ScoreGroup, ScoreShares>>;
}

export interface Report {
  readonly version: 1;
  readonly title: string;
  readonly seed: number;
  readonly limit: number;
  readonly thresholds: readonly number[];
  /** The threshold under which an answer is called weak. */
  readonly weakBelow: number;
  readonly configurations: readonly ConfigurationResult[];
  readonly cases: readonly CaseResult[];
}

const TENTHS = Array.from({ length: 9 }, (_, index) => (index + 1) / 10);
const THRESHOLDS = [...new Set([...TENTHS, WEAK_BELOW])].sort((a, b) => a - b);

export function reportOf(
  { title, seed, limit }: Pick<Report, "title" | "seed" | "limit">,
  names: readonly string[],
  cases: readonly CaseResult[],
  thresholds: readonly number[] = THRESHOLDS,
): Report {
  const judged = cases.filter(({ trials }) => trials[0].scores);
  const mistakes = [...new Set(judged.flatMap((each) => each.mistakes))].sort();
  const column = (among: readonly CaseResult[], index: number): Trial[] =>
    among.map(({ trials }) => trials[index]);
  const pValue = (index: number, measure: Measure): number =>
    pairedPValue(
      valuesOf(column(judged, index), measure),
      valuesOf(column(judged, 0), measure),
      seed,
    );

  const configurations = names.map((name, index) => ({
    name,
    ...figuresOf(column(judged, index)),
    pValues: index > 0 && judged.length > 0 ? perMeasure((each) => pValue(index, each)) : null,
    byMistake: mistakes.map((mistake) => ({
      mistake,
      ...figuresOf(
        column(
          judged.filter((each) => each.mistakes.includes(mistake)),
          index,
        ),
      ),
    })),
    firstScores: firstScoresOf(column(cases, index), thresholds),
  }));
  return {
    version: 1,
    title,
    seed,
    limit,
    thresholds,
    weakBelow: WEAK_BELOW,
    configurations,
    cases,
  };
}

function valuesOf(trials: readonly Trial[], measure: Measure): number[] {
  return trials.flatMap(({ scores }) => scores?.[measure] ?? []);
}

function mean(numbers: readonly number[]): number | null {
  return numbers.length === 0 ? null : sum(numbers) / numbers.length;
}

function figuresOf(trials: readonly Trial[]): Figures {
  const times = trials.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
  const percentile = (share: number): number | null =>
    times.at(Math.ceil(share * times.length) - 1) ?? null;
  return {
    queries: trials.length,
    failed: trials.filter(({ error }) => error !== null).length,
    scores:
      trials.length === 0
        ? null
        : perMeasure((each) => sum(valuesOf(trials, each)) / trials.length),
    depth: mean(trials.flatMap(({ depth }) => depth ?? [])),
    dropped: mean(trials.flatMap(({ dropped }) => dropped ?? [])),
    medianMilliseconds: percentile(0.5),
    p95Milliseconds: percentile(0.95),
  };
}

function firstScoresOf(
  trials: readonly Trial[],
  thresholds: readonly number[],
): ConfigurationResult["firstScores"] {
  const sharesOf = (belongs: (trial: Trial) => boolean): ScoreShares => {
    const scores = trials.filter(belongs).map(({ first }) => first?.score ?? 0);
    const shareFrom = (threshold: number): number =>
      mean(scores.map((score) => Number(score >= threshold))) ?? 0;
    return { queries: scores.length, shares: thresholds.map(shareFrom) };
  };
  return {
    right: sharesOf(({ rank }) => rank === 1),
    wrong: sharesOf(({ scores, first, rank }) => scores !== null && first !== null && rank !== 1),
    // A query that failed shows nothing about scores.
    absent: sharesOf(({ scores, error }) => scores === null && error === null),
  };
}
