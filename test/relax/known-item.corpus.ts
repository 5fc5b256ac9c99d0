// The default ranking, with no hierarchy, must find the record that a mistaken query meant.
import { resolve } from "node:path";
import { expect } from "chai";
import { experiments } from "../experiment/support.js";
import { corpusPath, describeCorpus } from "../support/corpus.js";

describeCorpus("finding the answer that was meant", () => {
  const { run } = experiments();
  const check = async (settings) => {
    const report = await run({
      ...settings,
      limit: 10,
      warmUp: false,
      configurations: [{ name: "default" }],
    });
    const trials = report.cases.map(({ trials: [trial] }) => trial);
    const share = (measure) =>
      trials.filter(({ scores }) => scores[measure] === 1).length / trials.length;
    expect(share("successAt1")).to.be.at.least(0.95);
    expect(share("successAt10")).to.be.at.least(0.99);
  };

  it("holds for the known-item cases over DBLP and Mondial", () =>
    check({
      documentsFolder: resolve(corpusPath()),
      queries: resolve(corpusPath("../cases/known-item.jsonl")),
    }));

  for (const corpus of ["uw/SigmodRecord.xml", "uw/reed.xml", "pubmed", "poms"]) {
    it(`holds for queries generated from ${corpus}`, () =>
      check({ documents: resolve(corpusPath(corpus)), generate: { count: 200 }, seed: 2 }));
  }
});
