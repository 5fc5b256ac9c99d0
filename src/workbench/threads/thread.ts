// The server's handle on one thread.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { RlxError } from "../../errors/error.js";
import { builtFile } from "../built.js";
import { errorOf } from "../failure.js";
import type { Overview } from "../replies.js";
import type { Job } from "../requests.js";
import type { Order, Report, Setup } from "./messages.js";

/** How long a thread may overrun a deadline, in milliseconds, before it counts as stuck. */
const GRACE = 10_000;
const LONGEST_TIMER = 2 ** 31 - 1;

export class Thread {
  /** Whether it has crashed, got stuck or been stopped. */
  hasEnded = false;
  private readonly worker: Worker;

  constructor(private readonly setup: Setup) {
    this.worker = new Worker(builtFile("worker.js"), { workerData: setup });
    this.worker.on("error", () => (this.hasEnded = true));
  }

  /** To be called once, straight after construction. */
  loaded(): Promise<Overview> {
    return this.nextReport();
  }

  /** The reply, as JSON. The thread is free again when this settles. */
  run(job: Job, signal: AbortSignal): Promise<string> {
    const calledOff = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    signal.addEventListener("abort", () => Atomics.store(calledOff, 0, 1));
    this.worker.postMessage({ job, calledOff } satisfies Order);
    // Evaluation stops itself at the deadline. This is for work that never looks at the clock.
    return this.nextReport(
      AbortSignal.timeout(Math.min(this.setup.timeout + GRACE, LONGEST_TIMER)),
    );
  }

  async end(): Promise<void> {
    this.hasEnded = true;
    await this.worker.terminate();
  }

  private async nextReport<Value extends Overview | string>(signal?: AbortSignal): Promise<Value> {
    const [report] = (await once(this.worker, "message", { signal }).catch((error: Error) => {
      void this.end();
      throw signal?.aborted
        ? new RlxError("RLX_TIMEOUT", "The query ran out of time.")
        : new RlxError("RLX_LIMIT", `The work could not go on: ${error.message}`);
    })) as Report<Value>[];
    if ("failure" in report) throw errorOf(report.failure);
    return report.value;
  }
}
