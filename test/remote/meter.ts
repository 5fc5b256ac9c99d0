// A relay on loopback that counts what passes between a client and a server.
import { once } from "node:events";
import { connect, createServer } from "node:net";

/** `cutAfter` may be set to a number of bytes from the server, after which the connection ends. */
export async function meter(serverPort) {
  const sockets = new Set<import("node:net").Socket>();
  const relay = createServer({ noDelay: true }, (client) => {
    const server = connect({ host: "127.0.0.1", port: serverPort, noDelay: true });
    client.on("data", (bytes) => {
      const purpose = /\(: rlxquery (\w+) :\)/.exec(bytes.toString("latin1"))?.[1];
      if (purpose) state.counts[purpose]++;
      state.counts.bytes += bytes.length;
      server.write(bytes);
    });
    server.on("data", (bytes) => {
      state.counts.bytes += bytes.length;
      state.cutAfter -= bytes.length;
      if (state.cutAfter >= 0) client.write(bytes);
      else client.end(bytes.subarray(0, Math.max(0, bytes.length + state.cutAfter)));
    });
    for (const [one, other] of [
      [client, server],
      [server, client],
    ]) {
      sockets.add(one);
      one.on("error", () => undefined).on("close", () => other.destroy());
    }
  }).listen(0, "127.0.0.1");
  await once(relay, "listening");
  const nothing = () => ({ data: 0, statistics: 0, bytes: 0 });
  const state = {
    port: (relay.address() as { port: number }).port,
    counts: nothing(),
    cutAfter: Infinity,
    /** The requests of each kind and the bytes, both ways, since the last reading. */
    reading() {
      const { counts } = state;
      state.counts = nothing();
      return counts;
    },
    async stop() {
      for (const socket of sockets) socket.destroy();
      await once(relay.close(), "close");
    },
  };
  return state;
}
