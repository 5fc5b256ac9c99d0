// Stand-ins for a server, for the tests that run with only Node.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { open } from "../../src/index.js";
import { PASSWORD, urlOf, USER } from "./basex.js";

/** A transport whose XQuery processor is rlxquery itself. It keeps what it was sent. */
export async function transportOver(inputs) {
  const database = await open(inputs);
  const sent: string[] = [];
  return {
    sent,
    async query(xquery) {
      sent.push(xquery);
      const { answers } = await database.query(xquery, { exact: true });
      return answers.flatMap(({ items }) => items.map(({ text }) => text));
    },
  };
}

const md5 = (text) => createHash("md5").update(text).digest("hex");
const STRING_TYPE = 38;

/** One item of a reply to RESULTS. */
export const item = (text) => Buffer.concat([Buffer.of(STRING_TYPE), Buffer.from(`${text}\0`)]);
export const success = (items) => Buffer.concat([...items.map(item), Buffer.of(0, 0)]);
export const failure = (message) => Buffer.from(`\0\x01${message}\0`);

async function* bytesOf(socket) {
  for await (const chunk of socket) yield* chunk;
}

/**
 * The server's side of BaseX's protocol, on loopback, with one database named `books`.
 * `answer(xquery, socket)` gives the bytes of the reply to RESULTS.
 */
export async function mockBaseX(answer, { greeting = "BaseX:1369578179679", firstId = 0 } = {}) {
  const sockets: Socket[] = [];
  async function serve(socket) {
    const bytes = bytesOf(socket);
    const byte = async () => (await bytes.next()).value ?? Promise.reject(new Error("Closed."));
    const string = async (read: number[] = []) => {
      for (let next = await byte(); next !== 0; next = await byte()) read.push(next);
      return Buffer.from(read).toString();
    };
    socket.write(`${greeting}\0`);
    const digest = md5(`${md5(`${USER}:BaseX:${PASSWORD}`)}1369578179679`);
    if (`${await string()} ${await string()}` !== `${USER} ${digest}`) return socket.end("\x01");
    socket.write("\0");
    const queries = new Map();
    for (let id = firstId; ;) {
      const code = await byte();
      const text = await string(code > 4 ? [code] : []);

      if (code === 0) {
        queries.set(String(id), text);
        socket.write(`${id++}\0\0`);
      } else if (code === 2) socket.write("\0\0");
      else if (code !== 4) socket.write(text === "OPEN books" ? "\0\0\0" : "\0Not found.\0\x01");
      else if (!queries.has(text)) socket.write(failure(`Unknown Query ID: ${text}`));
      else socket.write(await answer(queries.get(text), socket));
    }
  }
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on("error", () => undefined));
    serve(socket).catch(() => socket.destroy());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as { port: number };
  return {
    port,
    sockets,
    url: urlOf(port, "books"),
    async stop() {
      for (const socket of sockets) socket.destroy();
      await once(server.close(), "close");
    },
  };
}
