import { RlxError } from "../errors/error.js";
import type { Failure } from "./replies.js";

/** An error as plain data, which can pass between threads and go into JSON. */
export function failureOf(error: unknown): Failure {
  if (!(error instanceof RlxError)) {
    const hint = "This is a fault in rlxquery. Please report it, with the query.";
    return { code: "RLX_INTERNAL", message: String(error), hint };
  }
  const { code, message, position, hint } = error;
  return { code, message, position, hint };
}

export function errorOf({ code, message, ...details }: Failure): RlxError {
  return new RlxError(code, message, details);
}
