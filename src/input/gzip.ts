import { RlxError } from "../errors/error.js";
import { raiseLimitHint, type Limits } from "../errors/limits.js";

/** Any `.gz` may grow to this, however small it is. */
const FREE_GROWTH = 100 * 2 ** 20;

/** By content, so that piped data works too, and so does a `.gz` that a browser has unpacked. */
export function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

export function mostUnpacked(packedBytes: number, { gzipGrowth }: Limits): number {
  return FREE_GROWTH + packedBytes * gzipGrowth;
}

export function growthError(file: string, { gzipGrowth }: Limits): RlxError {
  return new RlxError("RLX_LIMIT", `"${file}" unpacks to more than ${gzipGrowth} times its size.`, {
    hint: raiseLimitHint("gzipGrowth"),
  });
}
