// A session's run after an edit to the last condition, beside a fresh run of the edited query.
// Fresh is a new session on a database that is open and has its indexes. No session meets a text twice.
import { REAL_DBLP } from "./data/files.js";
import { beside, firstMissing } from "./processes.js";
import type { Group, Row } from "./table.js";

const OPTIONS = { limit: 10 };
const ROUNDS = 3;
const TARGET = 0.33;

const VENUES = ["VLDB", "ICDE", "EDBT", "CIKM", "SIGIR", "WWW"];
const YEARS = [2001, 2002, 2003, 2004, 2005, 2006];
const AUTHORS = ["Dan Suciu", "Jim Gray", "Gerhard Weikum", "Jiawei Han", "Jennifer Widom"];
const MISSPELT = ["Dan Sucio", "Jim Grey", "Gerard Weikum", "Jiawey Han", "Jenifer Widom"];

const papers = (where: string) => `for $p in //inproceedings where ${where} return $p/title`;
const RECENT_XML = '$p/year >= 2000 and contains($p/title, "XML")';

/** The same query with each of several last conditions. */
const EDITS: Record<string, string[]> = {
  "exact, three conditions": VENUES.map((venue) =>
    papers(`${RECENT_XML} and $p/booktitle = "${venue}"`),
  ),
  "exact, two conditions": AUTHORS.map((name) =>
    papers(`$p/year >= 2000 and $p/author = "${name}"`),
  ),
  "exact, scored full text": YEARS.map(
    (year) => `for $p score $s in //inproceedings[title ftcontains "query" ftand "xml"]
      where $p/year = ${year} order by $s descending return $p/title`,
  ),
  "exact, a join": YEARS.map(
    (year) => `for $p in //inproceedings, $a in //article
      where $p/title = $a/title and $a/year = ${year} return $p/title`,
  ),
  "relaxed, in the last condition": MISSPELT.map((name) =>
    papers(`${RECENT_XML} and $p/author = "${name}"`),
  ),
  "relaxed, in earlier conditions": YEARS.map((year) =>
    papers(`$p/author = "Jenifer Widom" and contains($p/title, "streem") and $p/year = ${year}`),
  ),
};

async function timedRun(session, query: string) {
  const start = performance.now();
  const { answers } = await session.run(query, OPTIONS);
  return { time: performance.now() - start, answers: JSON.stringify(answers) };
}

async function rowOf(database, name: string, [first, ...edited]: string[]): Promise<Row> {
  const [ours, theirs]: number[][] = [[], []];
  // The first round builds the indexes, and is not counted.
  for (let round = 0; round <= ROUNDS; round++) {
    const session = database.session();
    await session.run(first, OPTIONS);
    for (const query of edited) {
      const again = await timedRun(session, query);
      const fresh = await timedRun(database.session(), query);
      if (again.answers !== fresh.answers) throw new Error(`The answers differ for ${query}`);
      if (round === 0) continue;
      ours.push(again.time);
      theirs.push(fresh.time);
    }
  }
  const measure = `After an edit, real DBLP: ${name}`;
  return { measure, unit: "ms", ours, peer: "A new session", theirs, target: TARGET };
}

export const incremental: Group = {
  name: "incremental",
  lacks: () => firstMissing(REAL_DBLP) && "RLXQUERY_DATA",
  async *rows() {
    const { open }: typeof import("../../src/index.js") = await import(
      beside("../../dist/index.js")
    );
    const database = await open(REAL_DBLP);
    for (const [name, queries] of Object.entries(EDITS)) yield await rowOf(database, name, queries);
  },
};
