import { setTimeout as pause } from "node:timers/promises";
import { RlxError } from "../errors/error.js";
import type { QueryOptions } from "./types.js";

const FIRST_SLICE_MS = 250;

export interface Stoppable {
  /** Asked while a query runs, so that another thread can stop it. */
  readonly isCalledOff?: () => boolean;
}

function aborted(): RlxError {
  return new RlxError("RLX_ABORTED", "The work was aborted.");
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw aborted();
}

/** To call now and then during work. `deadline` is a time as `Date.now()` gives it. */
export function checkTime(deadline: number | undefined, { isCalledOff }: Stoppable): void {
  if (isCalledOff?.()) throw aborted();
  if (deadline === undefined || Date.now() < deadline) return;
  throw new RlxError("RLX_TIMEOUT", "The query ran out of time.", {
    hint: "Narrow the query, or allow more with --timeout (the timeout option in the library).",
  });
}

/**
 * Runs `work`, which throws RLX_TIMEOUT at the deadline it is given. Evaluation holds the thread,
 * so nothing can abort a signal meanwhile: with one, `work` gets a slice of time, and starts again
 * with twice as much if the signal has not come. The indexes that it has built are kept.
 */
export async function interruptible<T>(
  work: (deadline: number | undefined) => T,
  { timeout, signal }: Pick<QueryOptions, "timeout" | "signal">,
): Promise<T> {
  const deadline = timeout === undefined ? undefined : Date.now() + timeout;
  if (!signal) return work(deadline);
  for (let slice = FIRST_SLICE_MS; ; slice *= 2) {
    checkSignal(signal);
    const end = Math.min(Date.now() + slice, deadline ?? Infinity);
    try {
      return work(end);
    } catch (error) {
      if (end === deadline || !(error instanceof RlxError) || error.code !== "RLX_TIMEOUT")
        throw error;
    }
    await pause(1);
  }
}
