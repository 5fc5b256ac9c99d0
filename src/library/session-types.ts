// The public types of `db.session()`.
import type { Position } from "../errors/error.js";
import type { Item, QueryOptions, Result } from "./types.js";

export interface SessionOptions {
  /** How many items of intermediate results are remembered between runs. 1,000,000 by default. */
  readonly maxItems?: number;
}

export interface StepItem extends Item {
  /** What `mf:select` and `judgeRel` call it. Absent unless it is a node of a document. */
  readonly id?: string;
  /** For matches, and for a `for` clause with a score variable. */
  readonly score?: number;
}

/** An intermediate result of the query as it is written, with nothing relaxed. */
export interface Step {
  /** `matches` are the nodes that an `ftcontains` finds, the best first. */
  readonly kind: "step" | "predicate" | "clause" | "condition" | "matches";
  /** `query.slice(start, end)`. For matches: the predicate, condition or clause of their test. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The items that are left after it; for a clause or a condition, the tuples. */
  readonly count: number;
  /** Whether counting stopped early, so that there may be more. */
  readonly partial: boolean;
  /** Whether it was remembered from an earlier run. */
  readonly reused: boolean;
  /** For matches: where their `ftcontains` starts, and the identifiers of its `judgeRel`. */
  readonly test?: { readonly at?: Position; readonly judged?: readonly string[] };
  /** By default the first 50. The items of tuples are the values of one of their variables. */
  page(
    offset?: number,
    limit?: number,
  ): { readonly items: readonly StepItem[]; readonly total: number };
}

export interface SessionResult extends Result {
  readonly steps: readonly Step[];
  /** Whether the query has no `return` yet. It then returns its last `for` variable. */
  readonly unfinished: boolean;
}

/** Runs one query as it is edited, and computes again only what an edit changes. */
export interface Session {
  run(text: string, options?: QueryOptions): Promise<SessionResult>;
}
