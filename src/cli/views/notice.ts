// What standard error says of approximate answers.
import { WEAK_BELOW } from "../../relax/report/result.js";
import type { RunAnswer } from "../../relax/run.js";
import { clipped, columns, counted, oneLine } from "./layout.js";
import { shown } from "./reasons.js";

const MOST_CHANGES = 8;
const MOST_VALUES = 5;

export function isWeak(score: number): boolean {
  return score < WEAK_BELOW;
}

export interface Counts {
  readonly total: number;
  readonly exactCount: number;
  readonly atLeast: number;
  /** False under `--exact`. */
  readonly relaxes: boolean;
}

/** Sums up the answers that pass through it. */
export class Notice {
  private best: number | undefined;
  private readonly changes = new Map<string, Set<string>>();

  *watching(answers: Iterable<RunAnswer>): Iterable<RunAnswer> {
    for (const answer of answers) {
      this.best = Math.max(this.best ?? 0, answer.score);
      for (const { kind, condition, from, to } of answer.relaxations) {
        const key = to === null ? `dropped ${oneLine(condition)}` : `${shown(from, kind)} → `;
        const values = this.changes.get(key) ?? new Set<string>();
        if (to !== null && values.size <= MOST_VALUES) values.add(shown(to, kind));
        if (this.changes.size < MOST_CHANGES) this.changes.set(key, values);
      }
      yield answer;
    }
  }

  /** Nothing, if there are enough answers and all are exact. */
  headline({ total, exactCount, atLeast, relaxes }: Counts): string[] {
    if (total === 0)
      return [
        relaxes
          ? "No answer: nothing that the query allows resembles it. --explain tells why."
          : "No exact answer.",
      ];
    const near = total - exactCount;
    const short =
      total < atLeast ? [`Only ${counted(total, "answer")} of the ${atLeast} asked for.`] : [];
    if (near === 0) return short;
    const exact = exactCount === 0 ? "No exact answer" : counted(exactCount, "exact answer");
    const weak =
      this.best !== undefined && isWeak(this.best)
        ? [`Even the best is weak (${this.best.toFixed(2)}): it is a guess, not a near match.`]
        : [];
    return [
      `${exact}; ${counted(near, "approximate answer")} by relaxing the query.`,
      ...short,
      ...weak,
    ];
  }

  /** What became of each value and path, for the formats that do not say it answer by answer. */
  details(): string[] {
    return Array.from(this.changes, ([key, values]) => {
      const listed =
        [...values].slice(0, MOST_VALUES).join(", ") + (values.size > MOST_VALUES ? ", …" : "");
      return clipped(`  ${key}${listed}`, columns());
    });
  }
}
