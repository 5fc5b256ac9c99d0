// Exact queries in a process that has the database open and has run them before.
import { readFileSync, writeFileSync } from "node:fs";
import { RARE_AUTHOR } from "../data/dblp.js";
import { dblp, indexOf, xmark } from "../data/files.js";
import { XMARK_SAMPLE, XMARK_SAMPLE_MEGABYTES, xmarkQueries } from "../data/xmark.js";
import { BASEX_JAR, warmBasex } from "../peers/java.js";
import { beside, firstMissing, requireAgreement, run, TIME } from "../processes.js";
import { cached, settings } from "../settings.js";
import { geometricMean, median, type Group, type Row } from "../table.js";

type Queries = [name: string, query: string][];

const PEER = "BaseX, warm";

const BIBLIOGRAPHY_QUERIES: Queries = [
  ["look-up", `//article[author = "${RARE_AUTHOR}"]/title`],
  ["range", "count(//inproceedings[year >= 1990 and year < 1993])"],
  ["contains", '//article[contains(title, "data model")]/title'],
  [
    "join",
    `for $a in //article[author = "${RARE_AUTHOR}"], $b in //inproceedings
     where $b/author = $a/author[1] return <pair>{$a/title, $b/title}</pair>`,
  ],
];

/** Joins whose time in BaseX grows with the square of the size. They get a smaller document. */
const QUADRATIC = ["Q9", "Q11", "Q12"];

function measured(file: string, queries: Queries): Row[] {
  const files = queries.map(([, query], i) => {
    writeFileSync(cached(`query-${i}.xq`), query);
    return cached(`query-${i}.xq`);
  });
  const warmOurs = [process.execPath, beside("peers/warm-rlxquery.js"), indexOf(file)];
  const [ours, theirs] = [warmOurs, warmBasex(file)].map((command) =>
    run([...command, settings.warming, ...files])
      .output.trim()
      .split("\n")
      .map((line) => median(JSON.parse(line))),
  );
  return queries.map(([name], i) => {
    const answerOf = (engine: string) => readFileSync(`${files[i]}.${engine}`, "utf8");
    requireAgreement(name, answerOf("rlxquery"), answerOf("basex"));
    return {
      measure: `… ${name}`,
      unit: "ms",
      ours: [ours[i]],
      peer: PEER,
      theirs: [theirs[i]],
      target: 2,
    };
  });
}

function withMean(measure: string, rows: Row[]): Row[] {
  const [ours, theirs] = [rows.flatMap((row) => row.ours), rows.flatMap((row) => row.theirs)];
  return [
    { measure, unit: "ms", ours, peer: PEER, theirs, target: 0.5, average: geometricMean },
    ...rows,
  ];
}

export const warmExact: Group = {
  name: "warm",
  lacks: () => firstMissing(TIME, BASEX_JAR),
  rows: () =>
    withMean(
      `Warm exact queries, ${settings.size} MB, geometric mean`,
      measured(dblp(), BIBLIOGRAPHY_QUERIES),
    ),
};

export const warmXmark: Group = {
  name: "xmark",
  lacks: () => (firstMissing(XMARK_SAMPLE) ? "RLXQUERY_DATA" : firstMissing(TIME, BASEX_JAR)),
  rows() {
    const queries = xmarkQueries();
    const small = XMARK_SAMPLE_MEGABYTES;
    const linear = queries.filter(([name]) => !QUADRATIC.includes(name));
    const quadratic: Queries = queries
      .filter(([name]) => QUADRATIC.includes(name))
      .map(([name, query]) => [`${name}, ${small} MB`, query]);
    const rows = [...measured(xmark(), linear), ...measured(xmark(small), quadratic)];
    return withMean(`Warm XMark, ${settings.size} MB, geometric mean`, rows);
  },
};
