// Runs the kernel on documents that stay on a server: try, fetch what was missing, and try again.
import { RlxError } from "../errors/error.js";
import type { Query } from "../model/query.js";
import type { Collection } from "../tree/tree.js";
import { RemoteCollection } from "./collection.js";
import { summaryPart, type Summary } from "./parts/summary.js";
import { Planner } from "./planner.js";
import { exchange, mismatch, type Part } from "./request.js";
import { onlyForQueries, serverError, type Transport } from "./transport.js";
import type { Wants } from "./wants.js";

export type Attempt<T> = { readonly result: T } | { readonly wants: Wants };

/** What it has fetched is kept for later queries. */
export class Mediator {
  private readonly summary: Summary = { paths: [], documents: [] };
  private current: RemoteCollection | undefined;
  private isAttempting = false;
  /** A reply that did not fit has been read in part, so what is kept cannot be trusted. */
  private isSpoilt = false;

  private constructor(private readonly transport: Transport) {}

  /** `server` is a `basex://` URL, or the caller's own way to a server. */
  static async connect(server: string | Transport, signal: AbortSignal): Promise<Mediator> {
    const mediator = new Mediator(
      typeof server === "string"
        ? new (await import("./basex/client.js")).BaseXClient(server)
        : server,
    );
    await mediator.fetch("statistics", [summaryPart(mediator.summary)], signal);
    if (mediator.summary.documents.length === 0)
      throw serverError("The database on the server has no documents.");
    return mediator;
  }

  /** Only for the work that `attempt` runs: any other would take what is missing for empty. */
  get collection(): Collection {
    if (!this.isAttempting) throw onlyForQueries();
    return this.fresh();
  }

  /** Whatever `work` gives or throws counts only if nothing that it read was missing. */
  attempt<T>(work: () => T): Attempt<T> {
    if (this.isSpoilt) throw mismatch();
    const { wants } = this.fresh();
    this.isAttempting = true;
    try {
      const result = work();
      if (wants.isEmpty) return { result };
    } catch (error) {
      if (wants.isEmpty) throw error;
    } finally {
      this.isAttempting = false;
    }
    this.current = undefined;
    return { wants };
  }

  /** A function that fetches what the attempts at `query` want. */
  supplierFor(query: Query): (wants: Wants, signal: AbortSignal) => Promise<void> {
    const planner = new Planner(query, this.summary.paths);
    return (wants, signal) => {
      const { data, statistics } = planner.plan(wants);
      return this.fetch(data.length > 0 ? "data" : "statistics", [...data, ...statistics], signal);
    };
  }

  private fresh(): RemoteCollection {
    return (this.current ??= new RemoteCollection(this.summary));
  }

  private async fetch(
    purpose: "statistics" | "data",
    parts: readonly Part[],
    signal: AbortSignal,
  ): Promise<void> {
    const reply = await exchange(this.transport, purpose, parts, signal).catch((error: unknown) => {
      if (error instanceof RlxError) throw error;
      throw serverError(
        `The transport failed: ${error instanceof Error ? error.message : String(error)}`,
      );
    });
    this.current = undefined;
    try {
      for (const part of parts) part.read(reply);
      if (!reply.isRead) throw mismatch();
    } catch (error) {
      this.isSpoilt = true;
      throw error;
    }
  }
}
