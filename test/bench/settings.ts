import { mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";

export const program = new Command("npm run bench --")
  .description("Measures rlxquery beside its peers, and prints a Markdown table.")
  .argument("[group...]", "only these groups of rows")
  .option("--size <MB>", "of the generated documents", Number, 100)
  .option("--runs <n>", "of each whole process", Number, 5)
  .option("--warming <ms>", "of each warm query, before it is timed", "1500")
  .option("--cases <file>", "known-item queries, as lines of JSON (default: generated)")
  .option("--cache <folder>", "for generated data", join(tmpdir(), "rlxquery-bench"))
  .option("--out <file>", "also write the table to this file");

export const settings = program.parse().opts<{
  size: number;
  runs: number;
  warming: string;
  cases?: string;
  cache: string;
  out?: string;
}>();

mkdirSync(settings.cache, { recursive: true });

export const cached = (name: string) => join(settings.cache, name);
