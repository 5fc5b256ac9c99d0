// Keeps other web sites, which the user's browser may be showing, away from the user's data.
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { RlxError } from "../../errors/error.js";

const LARGEST_BODY = 2 ** 20;

export class Refusal extends RlxError {
  constructor(
    readonly status: number,
    message: string,
    hint?: string,
  ) {
    super("RLX_REQUEST", message, { hint });
  }
}

/**
 * A site can point its own name at this machine (DNS rebinding), so of all names only `localhost`
 * and the one that the server listens on are served. An address cannot be turned in that way.
 */
export function checkSender({ headers }: IncomingMessage, ownHost: string): void {
  const host = headers.host?.toLowerCase() ?? "";
  const name = host.replace(/:\d+$/, "").replace(/^\[(.*)\]$/, "$1");
  if (!isIP(name) && name !== "localhost" && name !== ownHost.toLowerCase())
    throw new Refusal(403, "This Host is not served.", "Use the address that the server printed.");
  if (headers.origin !== undefined && headers.origin !== `http://${host}`)
    throw new Refusal(403, "Requests from other origins are not served.");
}

export async function readBody(request: IncomingMessage): Promise<string> {
  // A form on another site can post any other type without the browser asking first.
  if (!/^application\/json\s*(?:;|$)/i.test(request.headers["content-type"] ?? ""))
    throw new Refusal(415, "The body must be JSON.", "Send Content-Type: application/json.");
  const chunks: Buffer[] = [];
  let size = 0;
  // The rest of a large body is read and let go, or its sender would not see the refusal.
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= LARGEST_BODY) chunks.push(chunk);
  }
  if (size > LARGEST_BODY) throw new Refusal(413, `The body is over ${LARGEST_BODY} bytes.`);
  return Buffer.concat(chunks).toString();
}
