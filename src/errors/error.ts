/** A place in a query or a file. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
  readonly file?: string;
}

export interface ErrorDetails {
  readonly position?: Position;
  /** How to mend it, as a sentence. */
  readonly hint?: string;
  /** The text at the position. `caret` counts from 0 within `text`. */
  readonly excerpt?: { readonly text: string; readonly caret: number };
}

/** The one error that rlxquery throws. `code` is the W3C's where there is one, else `RLX_...`. */
export class RlxError extends Error {
  override readonly name = "RlxError";
  readonly code: string;
  readonly position?: Position;
  readonly hint?: string;
  readonly excerpt?: ErrorDetails["excerpt"];

  constructor(code: string, message: string, details: ErrorDetails = {}) {
    super(message);
    this.code = code;
    this.position = details.position;
    this.hint = details.hint;
    this.excerpt = details.excerpt;
  }

  /** A copy that has `details` wherever this error has none. */
  completed(details: ErrorDetails): RlxError {
    return withDetails(this, {
      position: this.position ?? details.position,
      hint: this.hint ?? details.hint,
      excerpt: this.excerpt ?? details.excerpt,
    });
  }
}

// Outside the class: the bundler renames a class that names itself, and stack traces show that name.
function withDetails({ code, message }: RlxError, details: ErrorDetails): RlxError {
  return new RlxError(code, message, details);
}

/** Receives a remark for the user that does not stop the work. */
export type Warn = (message: string) => void;

const EXCERPT_REACH = 50;

/** The stretch of `source` around a position, short enough for a terminal. */
export function excerptAt(source: string, { line, column }: Position): ErrorDetails["excerpt"] {
  const text = source.split(/\r\n?|\n/, line)[line - 1] ?? "";
  const start = Math.max(0, column - 1 - EXCERPT_REACH);
  return { text: text.slice(start, column + EXCERPT_REACH), caret: column - 1 - start };
}
