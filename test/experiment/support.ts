import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readExperiment } from "../../src/experiment/config/read.js";
import { runExperiment } from "../../src/experiment/run.js";
import { scratchFolders } from "../hierarchy/support.js";

export const LIBRARY = readFileSync("samples/library.xml", "utf8");

/** Writes and runs experiments, each in a folder of its own beside a copy of the sample library. */
export function experiments() {
  const folderOf = scratchFolders();
  const fileOf = (settings, files = {}) => {
    const whole = {
      version: 1,
      documents: "library.xml",
      configurations: [{ name: "plain" }],
      warmUp: false,
      ...settings,
    };
    const folder = folderOf({
      "library.xml": LIBRARY,
      "e.json": JSON.stringify(whole, null, 2),
      ...files,
    });
    return join(folder, "e.json");
  };
  const run = async (settings, files?) => {
    const warnings: string[] = [];
    const report = await runExperiment(readExperiment(fileOf(settings, files)), {
      warn: (each) => warnings.push(each),
    });
    return { ...report, warnings };
  };
  return { fileOf, run };
}

export const caseOf = (query, wanted, more = {}) => ({ id: query, query, wanted, ...more });
