import { RlxError } from "../errors/error.js";
import { raiseLimitHint, type Limits } from "../errors/limits.js";

/** An error at an offset in the bytes being scanned. The reader gives it a line and a column. */
export class Fault extends RlxError {
  constructor(
    message: string,
    readonly at: number,
    hint?: string,
    code = "RLX_XML",
  ) {
    super(code, message, { hint });
  }

  /** The same fault, blamed on the reference that brought in the faulty text. */
  movedTo(at: number): Fault {
    return new Fault(this.message, at, this.hint, this.code);
  }
}

export function limitFault(limit: keyof Limits, message: string, at: number): Fault {
  return new Fault(message, at, raiseLimitHint(limit), "RLX_LIMIT");
}

export const CUT_OFF_HINT = "The file may be cut off: check that it was copied or saved whole.";

/** `bytes` ends in a zero byte, which is not part of the input. */
export function expected(what: string, bytes: Buffer, at: number, hint?: string): Fault {
  if (at >= bytes.length - 1) {
    return new Fault(`Expected ${what}, but the text ends here.`, at, CUT_OFF_HINT);
  }
  const [found] = bytes.toString("utf8", at, at + 4);
  return new Fault(`Expected ${what}, but found ${JSON.stringify(found)}.`, at, hint);
}
