// What a query moves between rlxquery and a BaseX server, when nothing but the summary is cached.
import { statSync } from "node:fs";
import { open } from "../../src/index.js";
import { BaseXClient } from "../../src/remote/basex/client.js";
import { CONSTRUCTS, DBLP, HIERARCHIES, MONDIAL } from "../relax/constructs.js";
import { startBaseX, urlOf } from "../remote/basex.js";
import { meter } from "../remote/meter.js";
import { corpusPath } from "../support/corpus.js";
import { firstMissing } from "./processes.js";
import type { Group, Row } from "./table.js";

const CORPORA = { Mondial: MONDIAL, DBLP };
const MOST_REQUESTS = 10;
const EXACT = {
  Mondial: ['//city[name = "Lyon"]/population', "//mountain[elevation > 8500]/name"],
  DBLP: ['//article[author = "Jim Gray"]/title', '//inproceedings[contains(title, "Relaxation")]'],
};

/** The summary is the first request of every `open`, and always the same. */
function keepingSummary(client: BaseXClient) {
  let summary: { xquery: string; items: string[] } | undefined;
  return {
    async query(xquery: string, signal: AbortSignal) {
      summary ??= { xquery, items: await client.query(xquery, signal) };
      return xquery === summary.xquery ? summary.items : client.query(xquery, signal);
    },
  };
}

async function* rowsFor(name: string, relay): AsyncIterable<Row> {
  const server = keepingSummary(new BaseXClient(urlOf(relay.port, name)));
  const size = statSync(corpusPath(CORPORA[name])).size / 1e6;
  const bytesRow = (what: string, readings): Row => ({
    measure: `Server, ${name}: bytes moved for ${what}`,
    unit: "MB",
    ours: readings.map(({ bytes }) => bytes / 1e6),
    peer: "the XML file",
    theirs: readings.map(() => size),
  });
  async function readingsOf(queries: readonly string[]) {
    const readings: { data: number; statistics: number }[] = [];
    for (const query of queries) {
      await (await open({ server }, { tah: HIERARCHIES })).query(query);
      readings.push(relay.reading());
    }
    return readings;
  }

  await open({ server });
  yield bytesRow("the summary", [relay.reading()]);
  yield bytesRow("an exact query", await readingsOf(EXACT[name]));
  const cases = CONSTRUCTS.filter(({ file }) => file === CORPORA[name]);
  const relaxed = await readingsOf(cases.map(({ query }) => query));
  yield bytesRow(`a relaxed query (${cases.length} of them)`, relaxed);
  const trips = (what: string, ours: number[]): Row => ({
    measure: `Server, ${name}: most round trips for a relaxed query, ${what}`,
    unit: "trips",
    ours,
    peer: "the limit",
    theirs: ours.map(() => MOST_REQUESTS),
    average: (figures) => Math.max(...figures),
  });
  yield {
    ...trips(
      "besides statistics",
      relaxed.map(({ data }) => data),
    ),
    target: 1,
  };
  yield trips(
    "in all",
    relaxed.map(({ data, statistics }) => data + statistics),
  );
}

export const remote: Group = {
  name: "remote",
  lacks: () => firstMissing("/usr/bin/basexserver", corpusPath(MONDIAL), corpusPath(DBLP)),
  async *rows() {
    const basex = await startBaseX({ Mondial: corpusPath(MONDIAL), DBLP: corpusPath(DBLP) });
    const relay = await meter(basex.port);
    try {
      for (const name of Object.keys(CORPORA)) yield* rowsFor(name, relay);
    } finally {
      await relay.stop();
      await basex.stop();
    }
  },
};
