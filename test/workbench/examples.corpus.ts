import { expect } from "chai";
import { corpusPath, describeCorpus } from "../support/corpus.js";
import { checkExamples } from "./support.js";

describeCorpus("the examples on the first screen, for real data", () => {
  for (const input of [
    "dblp/dblp-soc-papers.xml",
    "mondial/mondial.xml",
    "feeds/gulp-atom.atom",
    "cisi/cisi.xml",
  ]) {
    it(`have answers in ${input}`, async () => {
      expect(await checkExamples(corpusPath(input))).to.have.length.above(5);
    });
  }
});
