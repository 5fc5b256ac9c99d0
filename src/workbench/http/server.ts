// The workbench's server. It only passes requests on: threads hold the data and do the work.
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { RlxError } from "../../errors/error.js";
import type { Overview } from "../replies.js";
import { isEndpoint, readJob } from "../requests.js";
import type { Setup } from "../threads/messages.js";
import { Pool } from "../threads/pool.js";
import { checkSender, readBody, Refusal } from "./guards.js";
import { sendAsset, sendError, sendJson } from "./send.js";

interface ServerOptions extends Setup {
  readonly host: string;
  /** 0 for any that is free. */
  readonly port: number;
  readonly threads: number;
}

interface Workbench {
  readonly url: string;
  readonly overview: Overview;
}

export async function startWorkbench(options: ServerOptions): Promise<Workbench> {
  const { host, port, threads, ...setup } = options;
  const pool = new Pool(setup, threads);
  try {
    const overview = await pool.overview;
    const router = new Router(pool, overview, host);
    const server = createServer((request, response) => {
      router.serve(request, response).catch((error) => sendError(response, error));
    });
    await once(server.listen(port, host), "listening").catch((cause: NodeJS.ErrnoException) => {
      throw new RlxError("RLX_LISTEN", `Cannot listen on ${host}, port ${port} (${cause.code}).`, {
        hint: "Give another --port, or --port 0 for any that is free.",
      });
    });
    const { port: taken } = server.address() as AddressInfo;
    return { url: `http://${isIPv6(host) ? `[${host}]` : host}:${taken}/`, overview };
  } catch (error) {
    await pool.close();
    throw error;
  }
}

class Router {
  /** The request that is under way on each channel. */
  private readonly latest = new Map<string, AbortController>();

  constructor(
    private readonly pool: Pool,
    private readonly overview: Overview,
    private readonly host: string,
  ) {}

  async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    checkSender(request, this.host);
    const [path] = (request.url ?? "").split("?");
    const endpoint = /^\/api\/(\w+)$/.exec(path)?.[1] ?? "";
    const allowed = isEndpoint(endpoint) ? ["POST"] : ["GET", "HEAD"];
    if (!allowed.includes(request.method ?? "")) {
      response.setHeader("Allow", allowed.join(", "));
      throw new Refusal(405, `This address takes ${allowed[0]}.`);
    }
    if (endpoint === "data") return sendJson(response, JSON.stringify(this.overview));
    if (!isEndpoint(endpoint)) return sendAsset(response, path);

    const controller = new AbortController();
    response.once("close", () => controller.abort());
    const job = readJob(endpoint, await readBody(request));
    if (job.request.channel !== undefined) this.takeOver(job.request.channel, controller);
    sendJson(response, await this.pool.run(job, controller.signal));
  }

  private takeOver(channel: string, controller: AbortController): void {
    this.latest.get(channel)?.abort();
    this.latest.set(channel, controller);
    controller.signal.addEventListener("abort", () => this.latest.delete(channel));
  }
}
