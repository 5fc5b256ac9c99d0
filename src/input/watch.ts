import { RlxError } from "../errors/error.js";

/** Bytes read between two looks at the signal and at the memory. */
const INTERVAL = 4 * 2 ** 20;
/** Loading stops at this share of the memory or of the heap: with none left, it could not say why. */
const MEMORY_SHARE = 0.8;
/** Below this, it is not worth loading the modules that know how much memory there is. */
const SURELY_FITS = 128 * 2 ** 20;

/** Stops a load when its signal aborts or the memory runs low. */
export class LoadWatch {
  private sinceLastLook = 0;
  private exhausted = false;

  constructor(readonly signal: AbortSignal | undefined) {}

  async beforeChunk(bytes: number): Promise<void> {
    this.signal?.throwIfAborted();
    this.sinceLastLook += bytes;
    if (this.sinceLastLook < INTERVAL) return;
    this.sinceLastLook = 0;
    // Files are read synchronously, so timers get their turn only here.
    await new Promise((resolve) => setImmediate(resolve));
    this.exhausted = await isMemoryLow();
    if (this.exhausted) throw outOfMemory();
  }

  /** Throws if the load failed for a reason that is no single document's fault. */
  rethrowIfFatal(error: unknown): void {
    this.signal?.throwIfAborted();
    const allocationFailed = error instanceof RangeError && /allocat/i.test(error.message);
    if (this.exhausted || allocationFailed) throw outOfMemory();
  }
}

async function isMemoryLow(): Promise<boolean> {
  const resident = process.memoryUsage.rss();
  if (resident < SURELY_FITS) return false;
  const { totalmem } = await import("node:os");
  const { getHeapStatistics } = await import("node:v8");
  const heap = getHeapStatistics();
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return (
    heap.used_heap_size > heap.heap_size_limit * MEMORY_SHARE || resident > memory * MEMORY_SHARE
  );
}

function outOfMemory(): RlxError {
  return new RlxError("RLX_LIMIT", "The input does not fit in the memory there is.", {
    hint: "Open fewer or smaller documents. The indexed engine needs far less than the dom engine.",
  });
}
