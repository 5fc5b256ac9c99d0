// The server's handle on one thread.
import { Worker } from "node:worker_threads";
import { RlxError } from "../../errors/error.js";
import { builtFile } from "../built.js";
import { errorOf } from "../failure.js";
import type { Overview } from "../replies.js";
import type { Job } from "../requests.js";
import type { Order, Report, Setup } from "./messages.js";

/** How long a thread may overrun a deadline, in milliseconds, before it counts as stuck. */
const GRACE = 10_000;

interface Waiter<Value> {
  resolve(value: Value): void;
  reject(error: unknown): void;
}

export class Thread {
  readonly loaded: Promise<Overview>;
  state: "loading" | "ready" | "ended" = "loading";
  private readonly worker: Worker;
  private readonly waiters = new Map<number, Waiter<string>>();
  private lastId = 0;
  private watchdog: NodeJS.Timeout | undefined;

  constructor(private readonly setup: Setup) {
    this.worker = new Worker(builtFile("worker.js"), { workerData: setup });
    this.loaded = new Promise((resolve, reject) => {
      this.worker.on("message", (report: Report) => this.receive(report, { resolve, reject }));
      this.worker.on("error", ({ message }) => {
        const error = new RlxError("RLX_LIMIT", `The work could not go on: ${message}`);
        reject(error);
        void this.end(error);
      });
    });
    // Whoever waits for this thread hears of the failure; nobody may be waiting.
    this.loaded.catch(() => undefined);
  }

  /** Jobs that were called off count until the thread has let go of them. */
  get load(): number {
    return this.waiters.size;
  }

  /** The reply, as JSON. */
  run(job: Job, signal: AbortSignal): Promise<string> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiters.set(id, { resolve, reject });
      if (this.load === 1) this.watch();
      this.worker.postMessage({ id, job } satisfies Order);
      signal.addEventListener("abort", () => {
        if (this.waiters.has(id)) this.worker.postMessage({ id } satisfies Order);
        reject(new RlxError("RLX_ABORTED", "A newer request took the place of this one."));
      });
    });
  }

  async end(reason: RlxError): Promise<void> {
    this.state = "ended";
    clearTimeout(this.watchdog);
    for (const waiter of this.waiters.values()) waiter.reject(reason);
    this.waiters.clear();
    await this.worker.terminate();
  }

  private receive(report: Report, loading: Waiter<Overview>): void {
    if (this.state === "ended") return;
    switch (report.kind) {
      case "loaded":
        this.state = "ready";
        loading.resolve(report.overview);
        break;
      case "unloadable":
        loading.reject(errorOf(report.failure));
        return void this.end(errorOf(report.failure));
      default: {
        const waiter = this.waiters.get(report.id);
        this.waiters.delete(report.id);
        if (report.kind === "done") waiter?.resolve(report.json);
        else waiter?.reject(errorOf(report.failure));
      }
    }
    this.watch();
  }

  /** Evaluation stops itself at the deadline. This is for work that never looks at the clock. */
  private watch(): void {
    clearTimeout(this.watchdog);
    if (this.load === 0 || this.state !== "ready") return;
    this.watchdog = setTimeout(
      () => void this.end(new RlxError("RLX_TIMEOUT", "The query ran out of time.")),
      Math.min(this.setup.timeout * this.load + GRACE, 2 ** 31 - 1),
    );
  }
}
