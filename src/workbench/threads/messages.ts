// What passes between the server and a thread.
import type { Input, OpenOptions } from "../../library/types.js";
import type { Failure, Overview } from "../replies.js";
import type { Job } from "../requests.js";

export interface Setup {
  readonly inputs: readonly Input[];
  readonly reading: Omit<OpenOptions, "baseDirectory" | "signal">;
  /** For one request, in milliseconds. */
  readonly timeout: number;
}

export interface Order {
  readonly job: Job;
  /** Shared memory, since a busy thread reads no message. Its one number becomes 1. */
  readonly calledOff: Int32Array;
}

/** The first is on loading the inputs; then there is one for each order. */
export type Report<Value extends Overview | string> =
  { readonly value: Value } | { readonly failure: Failure };
