// Our side of the warm rows: INDEX MILLISECONDS QUERY-FILE...
// Warms up on every query, then prints a line of times for each. Every run starts from the text.
import { readFileSync, writeFileSync } from "node:fs";
import { performance } from "node:perf_hooks";
import process from "node:process";
import { open } from "../../../dist/index.js";

const [index, warming, ...files] = process.argv.slice(2);
const database = await open(index);
let answer;

async function repeat(query, leastRuns, milliseconds) {
  const times = [];
  for (let spent = 0; times.length < leastRuns || spent < milliseconds; spent += times.at(-1)) {
    const start = performance.now();
    const { answers } = await database.query(query, { exact: true });
    answer = answers.flatMap(({ items }) => items.map(({ xml }) => xml)).join("\n");
    times.push(performance.now() - start);
  }
  return times;
}

for (const file of files) await repeat(readFileSync(file, "utf8"), 1, warming);
for (const file of files) {
  const times = await repeat(readFileSync(file, "utf8"), 3, warming / 2);
  process.stdout.write(`${JSON.stringify(times)}\n`);
  writeFileSync(`${file}.rlxquery`, answer);
}
