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

/** Without a job, it calls off the one with this number. */
export interface Order {
  readonly id: number;
  readonly job?: Job;
}

export type Report =
  | { readonly kind: "loaded"; readonly overview: Overview }
  | { readonly kind: "unloadable"; readonly failure: Failure }
  | { readonly kind: "done"; readonly id: number; readonly json: string }
  | { readonly kind: "failed"; readonly id: number; readonly failure: Failure };
