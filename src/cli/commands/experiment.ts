import { Option, type Command } from "commander";
import { addExamples } from "../options.js";
import type { ExperimentFlags } from "./experiment-action.js";

const SMALLEST_FILE = `
A configuration file can be as small as:
  { "version": 1, "documents": "library.xml", "generate": { "count": 100 },
    "configurations": [{ "name": "exact", "exact": true }, { "name": "relaxed" }] }`;

export function addExperimentCommand(program: Command): void {
  const experiment = program
    .command("experiment")
    .description("measure how well configurations find the answers that were meant")
    .argument("<config>", "a JSON file that names documents, queries and configurations")
    .addOption(
      new Option("--format <format>", "default: as the extension of -o says, else table").choices([
        "table",
        "json",
        "csv",
        "html",
      ]),
    )
    .option("-o, --output <file>", "save the report there, and print the table")
    .option("--save-cases <file>", "save the queries, generated ones too, as JSON Lines")
    .option("--misses", "add to the table each query whose first answer was not a wanted one")
    .addHelpText("after", SMALLEST_FILE)
    .action(async (file: string, flags: ExperimentFlags) =>
      (await import("./experiment-action.js")).experiment(file, flags),
    );
  addExamples(experiment, [
    "rlxquery experiment samples/experiment.json",
    "rlxquery experiment samples/experiment.json -o report.html --save-cases cases.jsonl",
  ]);
}
