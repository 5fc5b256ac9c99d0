// Known-item queries with mistakes over real DBLP records, beside a fuzzy search for their words.
import { readFileSync } from "node:fs";
import MiniSearch from "minisearch";
import { openDataset, type Dataset } from "../../../src/experiment/dataset.js";
import { generateCases } from "../../../src/experiment/generate/cases.js";
import { findAll } from "../../../src/model/walk.js";
import { ANY_NAME } from "../../../src/tree/node-tests.js";
import { REAL_DBLP } from "../data/files.js";
import { beside, firstMissing } from "../processes.js";
import { settings } from "../settings.js";
import type { Group } from "../table.js";

const FIRST = 10;
const GENERATED_CASES = 140;
const FIELDS = ["author", "title", "year", "journal", "booktitle"];

function queriesOver(dataset: Dataset): string[] {
  if (settings.cases) {
    const cases = readFileSync(settings.cases, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    return cases.filter(({ file }) => REAL_DBLP.endsWith(file)).map(({ query }) => query);
  }
  const blame = (_, message: string) => new Error(message) as never;
  const wanted = { count: GENERATED_CASES, absent: 0 };
  return generateCases(dataset, wanted, { seed: 1, blame }, console.error).map(
    ({ query }) => query,
  );
}

function searchOver({ collection }: Dataset): MiniSearch {
  const search = new MiniSearch({ fields: FIELDS });
  const [root] = collection.step(collection.documents[0].node, "child", ANY_NAME);
  for (const id of collection.step(root, "child", ANY_NAME)) {
    const textOf = (local: string) =>
      collection
        .step(id, "child", { kind: "name-test", local })
        .map((node) => collection.stringValue(node))
        .join(" ");
    search.add({ id, ...Object.fromEntries(FIELDS.map((field) => [field, textOf(field)])) });
  }
  return search;
}

async function timed(action: () => unknown): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

export const warmRelaxed: Group = {
  name: "relaxed",
  lacks: () => firstMissing(REAL_DBLP) && "RLXQUERY_DATA",
  async *rows() {
    const { open, parse }: typeof import("../../../src/index.js") = await import(
      beside("../../dist/index.js")
    );
    const dataset = await openDataset([REAL_DBLP], { reading: {}, folder: "." }, console.error);
    const queries = queriesOver(dataset);
    const search = searchOver(dataset);
    const [ours, theirs]: number[][] = [[], []];
    // Each half is timed once, in a database that has seen only the other half. So no cache has
    // met a timed query.
    for (const timedHalf of [0, 1]) {
      const database = await open(REAL_DBLP);
      for (const half of [1 - timedHalf, timedHalf]) {
        for (const query of queries.filter((_, i) => i % 2 === half)) {
          const words = findAll(parse(query).body, () => true)
            .flatMap((expr) => (expr.kind === "literal" ? expr.value : []))
            .join(" ");
          const own = await timed(() => database.query(query, { atLeast: FIRST, limit: FIRST }));
          const peer = await timed(() => search.search(words, { fuzzy: 0.2 }).slice(0, FIRST));
          if (half !== timedHalf) continue;
          ours.push(own);
          theirs.push(peer);
        }
      }
    }
    const measure = `Warm relaxed queries, real DBLP, median of ${queries.length}`;
    yield { measure, unit: "ms", ours, peer: "MiniSearch, fuzzy", theirs, target: 1 };
  },
};
