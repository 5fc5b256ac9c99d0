import { expect } from "chai";
import fc from "fast-check";
import { open } from "../../src/index.js";
import { document, nexi, simple, xor } from "./random-queries.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 12);

describe("the pruned top hits", function () {
  this.timeout(numRuns * 4000);

  it("are those of the dom engine, which scores every node", async () => {
    const options = fc.record({
      limit: fc.constantFrom(1, 3, 10, 200),
      overlap: fc.boolean(),
      expand: fc.constantFrom(false, false, true),
      match: fc.constantFrom(undefined, "strict", "vague"),
    });
    const searches = fc.array(fc.tuple(fc.oneof(nexi, xor, simple), options), {
      minLength: 12,
      maxLength: 12,
    });
    let cut = 0;
    const property = fc.asyncProperty(document, searches, async (xml, all) => {
      const [pruned, plain] = [await open({ xml }), await open({ xml }, { engine: "dom" })];
      for (const [query, settings] of all) {
        const result = await pruned.search(query, settings);
        expect(result, query).to.eql(await plain.search(query, settings));
        const scores = result.hits.map(({ score }) => score);
        expect(scores.filter((score) => score > 0)).to.eql(scores.toSorted((a, b) => b - a));
        cut += Number(result.total > settings.limit);
      }
    });
    await fc.assert(property, { seed: 6, numRuns, endOnFailure: true });
    expect(cut).to.be.above(numRuns);
  });
});
