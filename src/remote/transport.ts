import { RlxError } from "../errors/error.js";

/** The way to an XQuery server. Its default collection, `collection()`, holds the documents. */
export interface Transport {
  /**
   * Runs a read-only XQuery 1.0 query whose items are all strings, and gives them unchanged and in
   * order. Once `signal` aborts, nobody waits for them.
   */
  query(xquery: string, signal: AbortSignal): Promise<readonly string[]>;
}

export function serverError(message: string, hint?: string): RlxError {
  return new RlxError("RLX_SERVER", message, { hint });
}

export function onlyForQueries(): RlxError {
  return new RlxError(
    "RLX_UNSUPPORTED",
    "Full text is scored against every document, so ftcontains and search cannot use a server.",
    { hint: "Use contains() in a query; or run this on the files, or on an index of them." },
  );
}
