// Threads that each hold the data, so that a slow query holds up no other.
import { RlxError } from "../../errors/error.js";
import type { Overview } from "../replies.js";
import type { Job } from "../requests.js";
import type { Setup } from "./messages.js";
import { Thread } from "./thread.js";

export class Pool {
  /** Comes when every thread has loaded the inputs. */
  readonly overview: Promise<Overview>;
  private threads: Thread[];

  constructor(
    private readonly setup: Setup,
    size: number,
  ) {
    this.threads = Array.from({ length: size }, () => new Thread(setup));
    this.overview = Promise.all(this.threads.map(({ loaded }) => loaded)).then(([first]) => first);
    this.overview.catch(() => undefined);
  }

  /** The first of equally idle threads gets the job: it has the results of the last one. */
  run(job: Job, signal: AbortSignal): Promise<string> {
    this.threads = this.threads.map((thread) =>
      thread.state === "ended" ? new Thread(this.setup) : thread,
    );
    const delay = ({ load, state }: Thread): number => load + Number(state === "loading");
    const idlest = this.threads.reduce((best, each) => (delay(each) < delay(best) ? each : best));
    return idlest.run(job, signal);
  }

  async close(): Promise<void> {
    const reason = new RlxError("RLX_ABORTED", "The server has stopped.");
    await Promise.all(this.threads.map((thread) => thread.end(reason)));
  }
}
