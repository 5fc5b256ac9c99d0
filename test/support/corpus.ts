import { existsSync } from "node:fs";
import { join } from "node:path";

const folder = process.env.RLXQUERY_DATA;

/** A file in the folder of public corpora that RLXQUERY_DATA names. */
export const corpusPath = (...parts) => join(folder ?? "", ...parts);

/** `describe`, for a suite that needs the corpora. Without them it is skipped, and says so. */
export function describeCorpus(title, suite) {
  if (folder && existsSync(folder)) return describe(title, suite);
  console.warn(`Skipping "${title}": set RLXQUERY_DATA to the folder of corpora.`);
  return describe(title, () => it("needs RLXQUERY_DATA"));
}
