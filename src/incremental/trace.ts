// The record of a run's intermediate results, in the order of the query's text.
import type { Position } from "../errors/error.js";
import type { QName } from "../model/names.js";
import type { Span, Spans } from "../syntax/rlxquery/spans.js";
import type { Stage, Stages } from "./stages.js";

export interface Entry {
  readonly kind: "step" | "predicate" | "clause" | "condition" | "matches";
  readonly span: Span;
  readonly stage: Stage;
  /** The column of the stage that has its items, and the one that has their scores. */
  readonly shown: QName;
  readonly score?: QName;
  /** For matches: where their `ftcontains` starts, and what it judges relevant. */
  readonly test?: { readonly at?: Position; readonly judged?: readonly string[] };
}

export interface Trace {
  readonly stages: Stages;
  readonly spans: Spans;
  readonly entries: Entry[];
}
