// The framing of BaseX's protocol: single bytes, and UTF-8 strings that end in 0x00. Within a
// string, 0xFF makes the next byte data.
import { connect, type Socket } from "node:net";
import { RlxError } from "../../errors/error.js";
import { serverError } from "../transport.js";
import type { Address } from "./address.js";

export const END = 0x00;
const ESCAPE = 0xff;
/** An idle connection is given up soon, because it keeps its database from being replaced. */
const IDLE_MS = 5000;

export class Wire {
  private readonly socket: Socket;
  private readonly patience: number;
  private readonly chunks: Buffer[] = [];
  /** Where the unread part of the first chunk starts. */
  private at = 0;
  private failure: Error | undefined;
  private wake: (() => void) | undefined;

  constructor({ host, port, patience }: Address) {
    this.patience = patience;
    const server = `the server at ${host}:${port}`;
    let isConnected = false;
    const lose = (cause: string): void =>
      this.close(
        isConnected
          ? serverError(`The connection to ${server} was lost (${cause}).`, "Run the query again.")
          : serverError(`Cannot reach ${server} (${cause}).`, "Check that it runs on that port."),
      );
    this.socket = connect({ host, port, noDelay: true })
      .on("connect", () => (isConnected = true))
      .on("data", (chunk) => {
        this.chunks.push(chunk);
        this.wake?.();
      })
      .on("error", (error: NodeJS.ErrnoException) => lose(error.code ?? "unknown cause"))
      .on("end", () => lose("the server closed it"))
      .on("timeout", () =>
        this.close(
          new RlxError("RLX_TIMEOUT", `For ${patience} s there was no word from ${server}.`, {
            hint: "To wait longer, end the server's URL with ?timeout=SECONDS.",
          }),
        ),
      );
    this.hold();
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  /** Keeps the process alive, while a reply is awaited. */
  hold(): void {
    this.socket.ref().setTimeout(this.patience * 1000);
  }

  release(): void {
    this.socket.unref().setTimeout(IDLE_MS);
  }

  /** Reading past what has come so far throws `reason`. */
  close(reason: Error): void {
    this.failure ??= reason;
    this.socket.destroy();
    this.wake?.();
  }

  /** Sends bytes and strings in one piece. UTF-8 has no 0xFF, and XML no 0x00, to be escaped. */
  send(...parts: readonly (number | string)[]): void {
    const encoded = parts.map((part) =>
      typeof part === "number" ? Buffer.of(part) : Buffer.from(`${part}\0`),
    );
    this.socket.write(Buffer.concat(encoded));
  }

  async byte(): Promise<number> {
    return (await this.unread())[this.at++];
  }

  async string(): Promise<string> {
    const pieces: Buffer[] = [];
    for (;;) {
      const chunk = await this.unread();
      const start = this.at;
      let stop = start;
      while (stop < chunk.length && chunk[stop] !== END && chunk[stop] !== ESCAPE) stop++;
      pieces.push(chunk.subarray(start, stop));
      this.at = Math.min(stop + 1, chunk.length);
      if (chunk[stop] === END) return Buffer.concat(pieces).toString();
      if (chunk[stop] === ESCAPE) pieces.push(Buffer.of(await this.byte()));
    }
  }

  /** The first chunk that has something left to read. */
  private async unread(): Promise<Buffer> {
    if (this.at === this.chunks.at(0)?.length) {
      this.chunks.shift();
      this.at = 0;
    }
    while (this.chunks.length === 0) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
    return this.chunks[0];
  }
}
