// Threads that each hold the data, so that a slow query holds up no other.
import { once } from "node:events";
import { RlxError } from "../../errors/error.js";
import type { Overview } from "../replies.js";
import type { Job } from "../requests.js";
import type { Setup } from "./messages.js";
import { Thread } from "./thread.js";

function replaced(): never {
  throw new RlxError("RLX_ABORTED", "A newer request took the place of this one.");
}

export class Pool {
  /** Comes when every thread has loaded the inputs. No job may be run before. */
  readonly overview: Promise<Overview>;
  private readonly threads: Thread[];
  /** The last to finish is the next to work: it remembers the steps of the query being edited. */
  private readonly idle: number[];
  private readonly waiting: ((slot: number) => void)[] = [];

  constructor(
    private readonly setup: Setup,
    size: number,
  ) {
    this.threads = Array.from({ length: size }, () => new Thread(setup));
    this.idle = [...this.threads.keys()];
    this.overview = Promise.all(this.threads.map((each) => each.loaded())).then(([first]) => first);
  }

  run(job: Job, signal: AbortSignal): Promise<string> {
    return Promise.race([this.inTurn(job, signal), once(signal, "abort").then(replaced)]);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.end()));
  }

  private async inTurn(job: Job, signal: AbortSignal): Promise<string> {
    const slot = this.idle.pop() ?? (await new Promise<number>((take) => this.waiting.push(take)));
    try {
      if (this.threads[slot].hasEnded) await this.restart(slot);
      return signal.aborted ? replaced() : await this.threads[slot].run(job, signal);
    } finally {
      this.release(slot);
    }
  }

  private async restart(slot: number): Promise<void> {
    const thread = (this.threads[slot] = new Thread(this.setup));
    await thread.loaded().catch(async (error) => {
      await thread.end();
      throw error;
    });
  }

  /** A thread that has lost the data is the last resort. */
  private release(slot: number): void {
    const take = this.waiting.shift();
    if (take) take(slot);
    else if (this.threads[slot].hasEnded) this.idle.unshift(slot);
    else this.idle.push(slot);
  }
}
