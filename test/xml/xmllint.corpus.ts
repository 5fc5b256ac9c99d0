// For a long run: FUZZ_RUNS=60000 FUZZ_SEED=7 npx mocha test/xml/xmllint.corpus.ts
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { RlxError } from "../../src/errors/error.js";
import { folderWith, reread } from "../support/documents.js";
import { fuzzing, mutatedDocument } from "./mutations.js";

const BATCH = 500;
const FLAGS = ["--nonet", "--noent", "--dtdattr", "--dropdtd", "--encode", "UTF-8"];
const path = folderWith({ "mark.xml": "<END-OF-CASE/>" });

/** Each document with its DTD applied, or nothing where xmllint finds it ill-formed. */
function byXmllint(documents) {
  // One process takes them all. After each, a file marks the output and a missing one the errors.
  const files = documents.flatMap((bytes, i) => {
    writeFileSync(path(`${i}.xml`), bytes);
    return [`${i}.xml`, "mark.xml", "END-OF-CASE"];
  });
  const run = spawnSync("xmllint", [...FLAGS, ...files], { cwd: path(), encoding: "utf8" });
  if (run.error) throw run.error;
  const outputs = run.stdout.split(/<\?xml version="1.0" encoding="UTF-8"\?>\n<END-OF-CASE\/>\n/);
  const errors = run.stderr.split("END-OF-CASE");
  expect([outputs.length, errors.length]).to.deep.equal([files.length / 3 + 1, outputs.length]);
  // It reports these and goes on. A namespace need not be a URI, though.
  const isRefused = (i) =>
    /not defined|version '1\.'|namespace error : (?![^^]*not a valid URI)/.test(errors[i]);
  return documents.map((_, i) => (outputs[i] && !isRefused(i) ? outputs[i] : undefined));
}

async function byUs(xml) {
  try {
    return await reread({ xml }, { strictXml: true });
  } catch (error) {
    if (error instanceof RlxError) return error;
    throw error;
  }
}

async function disagreement(bytes, theirs) {
  const ours = await byUs(bytes);
  // xmllint takes a zero byte for the end of the file.
  if (ours instanceof RlxError) return theirs && !bytes.includes(0) && `refused: ${bytes}`;
  // XML lets some undeclared entities pass. We warn of them; xmllint reports an error.
  if (ours.warnings.length > 0) return false;
  if (!theirs) return `accepted: ${bytes}`;
  // xmllint prints a namespace unescaped, so such a one does not read back.
  if (/xmlns[^=]*="[^"]*&/.test(ours.xml)) return false;
  return ours.xml !== (await byUs(theirs)).xml && `read differently: ${bytes}`;
}

describe("the XML reader", () => {
  it("accepts, refuses and reads damaged documents as xmllint does", async () => {
    const { numRuns, seed } = fuzzing(3000);
    const found = [];
    for (let done = 0; done < numRuns; done += BATCH) {
      const documents = fc.sample(mutatedDocument, { numRuns: BATCH, seed: seed * numRuns + done });
      for (const [i, theirs] of byXmllint(documents).entries()) {
        found.push(await disagreement(documents[i], theirs));
      }
    }
    expect(found.filter(Boolean)).to.deep.equal([]);
  }).timeout(0);
});
