import { expect } from "chai";
import fc from "fast-check";
import { termsUnder } from "../../src/hierarchy/climb.js";
import { categoryNeighbours } from "../../src/hierarchy/learn/categories.js";
import { clusterTerms } from "../../src/hierarchy/learn/clusters.js";
import { learnTags, learnValues } from "../../src/hierarchy/learn/editable.js";
import { alikeTags } from "../../src/hierarchy/learn/tags.js";
import { pathsEndingWith } from "../../src/hierarchy/occurrences.js";
import { errorOf, load, quiet, sketch } from "./support.js";

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join("\n");

// Each pair of styles has its own players; albums name a label where singles name a studio.
const STYLES = ["bebop", "swing", "punk", "metal"];
const PLAYERS = [["Ada Cole", "Ben Ford", "Cy Gray"], ["Di Hart", "Ed Ives", "Flo Judd"]]; // prettier-ignore
const PLACES = ["Blue Hill", "Red Barn", "Old Mill", "North Star", "Low Tide"];
const music = `<music>${times(120, (n) => {
  const [tag, place] = n % 7 < 4 ? ["album", "label"] : ["single", "studio"];
  const year = 1950 + (n % 40);
  return `<${tag}><title>Tune number ${n}</title><styles><style>${STYLES[n % 4]}</style></styles>
    <player>${PLAYERS[(n % 4) >> 1][n % 3]}</player><${place}>${PLACES[n % 5]}</${place}>
    <recorded>${year}</recorded><released>${year + 1}</released></${tag}>`;
})}<shop><street>High Street</street></shop></music>`;

for (const engine of ["indexed", "dom"]) {
  describe(`learning in a query, on the ${engine} engine`, () => {
    let collection;
    before(async () => (collection = await load(music, engine)));
    const neighbours = (ending, value) =>
      categoryNeighbours(pathsEndingWith(collection, [ending]), value);

    it("ranks first the category that occurs with the same things", () => {
      for (const [style, twin] of [
        ["bebop", "swing"],
        ["metal", "punk"],
      ]) {
        const [[nearest, { rung, likeness }], ...rest] = neighbours("style", style);
        expect([nearest, rung]).to.eql([twin, 1]);
        expect(likeness).to.be.within(0.3, 0.99);
        for (const [, other] of rest) expect(other.rung).to.be.above(1);
      }
    });

    it("has no neighbours for a value that is absent or no category", () => {
      expect(neighbours("style", "polka").size).to.equal(0);
      expect(neighbours("title", "Tune number 3").size).to.equal(0);
    });

    it("finds records with the same fields, and fields in the same role", () => {
      expect([...alikeTags(collection, "album").keys()]).to.eql(["single"]);
      expect([...alikeTags(collection, "label").keys()]).to.eql(["studio"]);
    });

    it("keeps apart fields that stand side by side, however alike their values", () => {
      expect(alikeTags(collection, "recorded").size).to.equal(0);
      expect(alikeTags(collection, "unknown").size).to.equal(0);
    });
  });
}

describe("learning", () => {
  it("gives the same figures on both engines, also from a sample", async () => {
    const xml = `<r>${times(3300, (n) => `<s><i k="k${n % 7}" v="v${(n * n) % 11}"/></s>`)}<j k="k1" w="v1"/></r>`;
    const [indexed, dom] = await Promise.all(
      ["indexed", "dom"].map(async (engine) => {
        const collection = await load(xml, engine);
        return [
          ...categoryNeighbours(pathsEndingWith(collection, ["@k"]), "k1"),
          ...alikeTags(collection, "@v"),
        ];
      }),
    );
    expect(indexed).to.have.length.above(2).and.to.eql(dom);
  });

  it("groups categories and tags under telling names", async () => {
    const collection = await load(music);
    const styles = learnValues(collection, "styles/style", { warn: expect.fail });
    expect(styles).to.deep.include({ name: "style", kind: "text", appliesTo: ["styles/style"] });
    expect(sketch(styles.concepts)).to.contain(
      "bebop and swing(bebop, swing), punk and metal(punk, metal)",
    );
    expect(sketch(learnTags(collection, { warn: expect.fail }).concepts)).to.equal(
      "album and single(album, single), label and studio(label, studio)",
    );
  });

  it("tells numbers and dates as people write them, and says what it left out", async () => {
    const collection = await load(
      `<r>${times(8, (n) => `<p>$1,20${n}</p><d>May ${n + 1}, 2003</d>`)}<p>ask</p></r>`,
    );
    const warnings = [];
    const kindAt = (ending) =>
      learnValues(collection, ending, { warn: (text) => warnings.push(text) }).kind;
    expect(["p", "d"].map(kindAt)).to.eql(["number", "date"]);
    expect(warnings).to.eql(['Values left out as no number: 1, such as "ask".']);
  });

  it("says why there is nothing to learn", async () => {
    const collection = await load("<r><price>1</price><note/></r>");
    const errorAt = (ending) => errorOf(() => learnValues(collection, ending, { warn: quiet }));
    expect((await errorAt("prize")).hint).to.equal('Did you mean "price"?');
    expect((await errorAt("price")).message).to.contain("need 4 different numbers");
    expect((await errorAt("note")).message).to.equal("Every note is empty.");
    expect((await errorOf(() => learnTags(collection, { warn: quiet }))).message).to.contain(
      "No two tags",
    );
  });

  it("clusters as plain average linkage does", () => {
    const terms = [..."abcdefg"];
    // Roots of distinct numbers that have no square factor: no two means are equal.
    const roots = [
      2, 3, 5, 6, 7, 10, 11, 13, 14, 15, 17, 19, 21, 22, 23, 26, 29, 30, 31, 33, 34,
    ].map((n) => Math.sqrt(n) % 1);
    fc.assert(
      fc.property(fc.shuffledSubarray(roots, { minLength: 21 }), (table) => {
        const likeness = (a, b) => (a > b ? likeness(b, a) : table[(b * (b - 1)) / 2 + a]);
        const mean = (x, y) =>
          x.flatMap((a) => y.map((b) => likeness(a, b))).reduce((a, b) => a + b) /
          x.length /
          y.length;
        let groups = terms.map((_, at) => [at]);
        for (;;) {
          const pairs = groups.flatMap((x, at) => groups.slice(0, at).map((y) => [x, y]));
          const [best] = pairs.sort((p, q) => mean(...q) - mean(...p));
          if (!best || mean(...best) < 0.55) break;
          groups = [...groups.filter((group) => !best.includes(group)), best.flat()];
        }
        const tops = clusterTerms(terms, likeness, 0.55).map((top) =>
          terms.filter((term) => termsUnder(top).includes(term)),
        );
        expect(tops).to.have.deep.members(
          groups.map((group) => group.sort().map((at) => terms[at])),
        );
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
