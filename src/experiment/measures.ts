// Scores a ranked list against judgments. It knows nothing of queries or documents.

/** Grades by identifier. What is absent, or graded 0, is not relevant. */
export type Judgments = ReadonlyMap<string, number>;

/** Averaged over queries, the last three are MRR, MAP and nDCG. */
export const MEASURES = ["successAt1", "successAt10", "mrr", "map", "ndcg"] as const;
export type Measure = (typeof MEASURES)[number];
export type Scores = Readonly<Record<Measure, number>>;

export function perMeasure(valueOf: (measure: Measure) => number): Scores {
  return Object.fromEntries(MEASURES.map((each) => [each, valueOf(each)])) as Scores;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

function discountedGain(grades: readonly number[]): number {
  return sum(grades.map((grade, index) => grade / Math.log2(index + 2)));
}

/**
 * `rank` is that of the first relevant identifier; a repeated one counts only where it first comes.
 * Undefined if nothing is relevant, since there is then nothing to find.
 */
export function measure(
  ranked: readonly string[],
  judgments: Judgments,
): { rank: number | null; scores: Scores } | undefined {
  const ideal = [...judgments.values()].filter((grade) => grade > 0).sort((a, b) => b - a);
  if (ideal.length === 0) return undefined;
  const seen = new Set<string>();
  const grades = ranked.map((id) => (seen.size < seen.add(id).size ? (judgments.get(id) ?? 0) : 0));
  const ranks = grades.flatMap((grade, index) => (grade > 0 ? index + 1 : []));
  const first = ranks.at(0) ?? Infinity;
  return {
    rank: ranks.at(0) ?? null,
    scores: {
      successAt1: Number(first === 1),
      successAt10: Number(first <= 10),
      mrr: 1 / first,
      map: sum(ranks.map((rank, index) => (index + 1) / rank)) / ideal.length,
      ndcg: discountedGain(grades) / discountedGain(ideal),
    },
  };
}
