// The reference: scores every tuple, in nested loops.
import type { Scope } from "../../xquery/scope.js";
import { similarityOf, type Outcome } from "../score/outcome.js";
import type { Scorer } from "../score/scorer.js";
import { bindCandidate, Binder, type Candidate } from "./candidates.js";
import type { Level } from "./levels.js";
import { identityOfTuple, scoreOf, type Search, type Tuple } from "./tuple.js";

export class ExhaustiveSearch implements Search {
  /** `penalty` is the similarity of the repairs; `taken` are tuples to leave out. */
  constructor(
    private readonly scorer: Scorer,
    private readonly levels: readonly Level[],
    private readonly penalty: number,
    private readonly taken: readonly Tuple[],
  ) {}

  inDocumentOrder(floor: number): Iterable<Tuple> {
    return this.inBulk(() => floor);
  }

  *inBulk(floor: () => number): Iterable<Tuple> {
    const taken = new Set(this.taken.map(({ candidates }) => identityOfTuple(candidates)));
    for (const tuple of this.tuples([], this.scorer.resolution.scope, [])) {
      if (tuple.score >= floor() && !taken.has(identityOfTuple(tuple.candidates))) yield tuple;
    }
  }

  private *tuples(
    candidates: readonly Candidate[],
    scope: Scope,
    outcomes: readonly (Outcome | undefined)[],
  ): Iterable<Tuple> {
    const { formula, trials } = this.scorer;
    const level = this.levels.at(candidates.length);
    if (!level) {
      const factors = Float64Array.of(
        ...candidates.map(({ similarity }) => similarity),
        this.penalty,
      );
      const score = scoreOf(formula.combine(Float64Array.from(outcomes, similarityOf)), factors);
      yield { candidates, scope, outcomes, formula, score, count: 1 };
      return;
    }
    for (const candidate of new Binder(this.scorer, level, scope).all()) {
      const inner = bindCandidate(scope, level, candidate);
      const known = [...outcomes];
      level.own.forEach((leaf, index) => (known[leaf] = candidate.outcomes[index]));
      for (const leaf of level.cross) known[leaf] = trials[leaf](inner);
      yield* this.tuples([...candidates, candidate], inner, known);
    }
  }
}
