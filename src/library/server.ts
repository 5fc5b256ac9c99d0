// A workspace's documents, when they stay on a server.
import { RlxError } from "../errors/error.js";
import type { Query } from "../model/query.js";
import { Mediator } from "../remote/mediator.js";
import type { Transport } from "../remote/transport.js";
import type { Collection } from "../tree/tree.js";
import { badArgument } from "./arguments.js";
import type { Documents } from "./documents.js";
import { checkSignal, interruptible } from "./interruptible.js";
import type { QueryOptions } from "./types.js";
import type { Workspace } from "./workspace.js";

/** A longer timer would fire at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

type Patience = Pick<QueryOptions, "timeout" | "signal">;

/**
 * As `interruptible`; but `work` is run again until the server has sent all that it reads. So it
 * must have no effects, and must read all that it is going to before it returns.
 */
export type Mediate = <T>(
  query: Query,
  work: (deadline: number | undefined) => T,
  patience: Patience,
) => Promise<T>;

function isServer(server: unknown): server is string | Transport {
  if (typeof server !== "object" || server === null) return typeof server === "string";
  return "query" in server && typeof server.query === "function";
}

export async function openServer(
  server: unknown,
  documentsOf: (collection: Collection) => Documents,
  patience: Patience,
): Promise<Pick<Workspace, "collection" | "documents" | "mediate">> {
  if (!isServer(server))
    throw badArgument("A server is a basex:// URL, or an object with a query method.");
  const mediator = await waitFor((stop) => Mediator.connect(server, stop), patience);
  const mediate: Mediate = async (query, work, { timeout, signal }) => {
    const start = Date.now();
    const left = (): Patience => ({ timeout: timeout && timeout - (Date.now() - start), signal });
    const supply = mediator.supplierFor(query);
    for (;;) {
      const attempt = await interruptible(
        (deadline) => mediator.attempt(() => work(deadline)),
        left(),
      );
      if ("result" in attempt) return attempt.result;
      await waitFor((stop) => supply(attempt.wants, stop), left());
    }
  };
  const collection = (): Collection => mediator.collection;
  return { collection, documents: () => documentsOf(collection()), mediate };
}

/** Gives up at the timeout or the signal, whether or not `request` heeds the signal that it gets. */
async function waitFor<T>(
  request: (signal: AbortSignal) => Promise<T>,
  { timeout, signal }: Patience,
): Promise<T> {
  checkSignal(signal);
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const stopped = new Promise<undefined>((resolve) =>
    controller.signal.addEventListener("abort", () => resolve(undefined)),
  );
  const timer =
    timeout === undefined
      ? undefined
      : setTimeout(stop, Math.min(Math.max(timeout, 0), LONGEST_TIMER_MS));
  signal?.addEventListener("abort", stop);
  try {
    const done = await Promise.race([
      stopped,
      request(controller.signal).then((value) => ({ value })),
    ]);
    if (done) return done.value;
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", stop);
  }
  checkSignal(signal);
  throw new RlxError("RLX_TIMEOUT", "The time ran out before the server had answered.", {
    hint: "Allow more with --timeout (the timeout option in the library).",
  });
}
