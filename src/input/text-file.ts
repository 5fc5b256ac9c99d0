import { constants } from "node:buffer";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { DEFAULT_LIMITS } from "../errors/limits.js";
import { ReadContext } from "../xml/context.js";
import { decodeFile } from "../xml/decoder.js";
import { fileError } from "./file-error.js";
import { STANDARD_INPUT } from "./files.js";
import { growthError, isGzip, mostUnpacked } from "./gzip.js";

/** A query, CSV or configuration file, or standard input for "-". Lines end in "\n". */
export function readText(file: string, { encoding }: { encoding?: string } = {}): string {
  return decodeFile(readBytes(file), new ReadContext({}), file, encoding);
}

/** A whole small file, unpacked if it is compressed. */
export function readBytes(file: string): Buffer {
  try {
    const bytes = readFileSync(file === STANDARD_INPUT ? 0 : file);
    if (!isGzip(bytes)) return bytes;
    const { gunzipSync } = createRequire(import.meta.url)(
      "node:zlib",
    ) as typeof import("node:zlib");
    const most = mostUnpacked(bytes.length, DEFAULT_LIMITS);
    return gunzipSync(bytes, { maxOutputLength: Math.min(most, constants.MAX_LENGTH) });
  } catch (error) {
    const grewTooMuch = (error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE";
    throw grewTooMuch ? growthError(file, DEFAULT_LIMITS) : fileError(file, error);
  }
}
