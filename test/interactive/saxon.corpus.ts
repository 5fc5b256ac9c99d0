import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { promisify } from "node:util";
import { expect } from "chai";
import { describeCorpus } from "../support/corpus.js";
import { querying } from "../support/library.js";
import { ARTICLES, EVERYWHERE } from "./support.js";

const SAXON = process.env.SAXON_JAR ?? "/usr/share/java/Saxon-HE.jar";
const SEPARATOR = "@@";

// These queries have prologs of their own, so each needs its own process.
async function itemsOnSaxon(query) {
  const options = ["-strip:none", "!omit-xml-declaration=yes", `!item-separator=${SEPARATOR}`];
  const saxon = ["-XX:TieredStopAtLevel=1", "-cp", SAXON, "net.sf.saxon.Query"];
  const { stdout } = await promisify(execFile)("java", [
    ...saxon,
    `-qs:${query}`,
    `-s:${ARTICLES}`,
    ...options,
  ]);
  return stdout.split(SEPARATOR);
}

describeCorpus("the relaxed query of a full-text query, on Saxon", () => {
  const run = querying(ARTICLES);
  before(function () {
    if (existsSync(SAXON)) return;
    console.warn(`Skipping the Saxon tests: there is no ${SAXON}; set SAXON_JAR.`);
    this.skip();
  });

  for (const query of EVERYWHERE) {
    it(`returns our answers for ${query.replace(/\s+/g, " ")}`, async () => {
      const { answers, relaxedQuery } = await run(query);
      const ours = answers.flatMap(({ items }) => items.map(({ xml }) => xml));
      expect((await itemsOnSaxon(relaxedQuery)).sort(), relaxedQuery).to.deep.equal(ours.sort());
    });
  }
});
