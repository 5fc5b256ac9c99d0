import { expect } from "chai";
import { LIBRARY, checkExamples } from "./support.js";

describe("the examples on the first screen", () => {
  it("show each feature on a catalogue", async () => {
    expect(await checkExamples(LIBRARY)).to.have.length(8);
  });

  const record = (n) =>
    `<p:e n="${n}" by="Anna &amp; &quot;Otto&quot;"><p:t>Words ${n}</p:t></p:e>`;
  const documents = {
    "a lone element": "<a/>",
    "a plain list": "<list><i>apple pie</i><i>apple tart</i><i>plum</i></list>",
    "namespaces, attributes and quotes": `<p:r xmlns:p="urn:p">${[1, 2, 3].map(record).join("")}</p:r>`,
    "another script": "<книги><том>Война и мир</том><том>Война миров</том></книги>",
  };
  for (const [kind, xml] of Object.entries(documents))
    it(`have answers for ${kind}`, async () =>
      expect(await checkExamples({ xml })).to.have.length.above(0));
});
