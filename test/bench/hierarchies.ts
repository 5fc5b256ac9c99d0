// CPU time of learning inside a query, the first time: npx tsx test/bench/hierarchies.ts
import { categoryNeighbours } from "../../src/hierarchy/learn/categories.js";
import { learnRanges } from "../../src/hierarchy/learn/ranges.js";
import { alikeTags } from "../../src/hierarchy/learn/tags.js";
import { countValues, pathsEndingWith } from "../../src/hierarchy/occurrences.js";
import { loadCollection } from "../../src/input/load.js";
import { corpusPath } from "../support/corpus.js";

function measure(title, action) {
  const before = process.cpuUsage();
  const start = performance.now();
  action();
  const { user, system } = process.cpuUsage(before);
  const wall = performance.now() - start;
  console.log(`${title}: ${wall.toFixed(0)} ms, ${((user + system) / 1000).toFixed(0)} ms of CPU`);
}

const dblp = await loadCollection([corpusPath("dblp", "dblp-db-ir.xml")], { warn: console.warn });
const venues = pathsEndingWith(dblp, ["booktitle"]);
// A query has indexed the path by the time that it asks for neighbours.
countValues(venues);
measure("neighbours of a DBLP venue", () => categoryNeighbours(venues, "VLDB"));
measure("tags like DBLP's journal", () => alikeTags(dblp, "journal"));

for (const size of [5000, 1_000_000]) {
  const values = Float64Array.from({ length: size }, (_, at) => at ** 1.5);
  const counts = new Int32Array(size).fill(1);
  measure(`ranges of ${size} numbers`, () => learnRanges(values, counts, "number", "n"));
}
