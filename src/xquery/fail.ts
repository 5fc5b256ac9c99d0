import { RlxError, type Position } from "../errors/error.js";

/** Throws an error without a position; the expression that is running adds its own. */
export function fail(code: string, message: string, hint?: string): never {
  throw new RlxError(code, message, { hint });
}

export function positioned(error: unknown, position: Position | undefined): unknown {
  return error instanceof RlxError && !error.position ? error.completed({ position }) : error;
}

/** Whether XQuery itself raised the error, as opposed to a limit, a timeout or the host. */
export function isQueryError(error: unknown): error is RlxError {
  return error instanceof RlxError && !error.code.startsWith("RLX_");
}

/** What `attempt` gives, or undefined if it raises an XQuery error. */
export function unlessError<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (isQueryError(error)) return undefined;
    throw error;
  }
}

const QUOTE_LENGTH = 40;

/** A value, fit to stand in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > QUOTE_LENGTH ? `${text.slice(0, QUOTE_LENGTH)}...` : text);
}
