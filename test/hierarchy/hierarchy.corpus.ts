import { expect } from "chai";
import { readdirSync } from "node:fs";
import { rungsAbove } from "../../src/hierarchy/climb.js";
import { coverageOf } from "../../src/hierarchy/coverage.js";
import { conceptsUnder } from "../../src/hierarchy/hierarchy.js";
import { importHierarchy } from "../../src/hierarchy/import/file.js";
import { categoryNeighbours } from "../../src/hierarchy/learn/categories.js";
import { learnTags, learnValues } from "../../src/hierarchy/learn/editable.js";
import { alikeTags } from "../../src/hierarchy/learn/tags.js";
import { loadHierarchies } from "../../src/hierarchy/manager.js";
import { pathsEndingWith } from "../../src/hierarchy/occurrences.js";
import { loadCollection } from "../../src/input/load.js";
import { corpusPath, describeCorpus } from "../support/corpus.js";
import { flattened, quiet, read, write } from "./support.js";

const open = (...parts) => loadCollection([corpusPath(...parts)], { warn: quiet, skipBad: true });
const alike = (collection, label) => [...alikeTags(collection, label).keys()];
const nearest = (collection, ending, value, rungs) =>
  [...categoryNeighbours(pathsEndingWith(collection, [ending]), value)]
    .filter(([, { rung }]) => rung <= rungs)
    .map(([neighbour]) => neighbour);

describeCorpus("hierarchies on real data", function () {
  this.timeout(60_000);
  let dblp, mondial;
  before(async () => {
    dblp = await open("dblp", "dblp-db-ir.xml");
    mondial = await open("mondial", "mondial.xml");
  });

  it("finds the venues that have the same authors", () => {
    expect(nearest(dblp, "booktitle", "VLDB", 1)).to.include.members(["SIGMOD Conference", "ICDE"]);
    expect(nearest(dblp, "booktitle", "PODS", 1)).to.include("ICDT");
    expect(nearest(dblp, "booktitle", "SIGIR", 1)).to.include("ECIR");
    expect(nearest(dblp, "booktitle", "SIGIR", 3)).not.to.include("PODS");
    expect(nearest(dblp, "author", "Wesley W. Chu", 3)).to.eql([]);
    const venues = learnValues(dblp, "booktitle", { warn: quiet });
    expect(rungsAbove(venues, "VLDB")[0].terms)
      .to.include("SIGMOD Conference")
      .and.not.include("SIGIR");
  });

  it("finds the languages that are spoken in the same places", () => {
    expect(nearest(mondial, "language", "Swedish", 1)).to.include("Finnish");
    expect(nearest(mondial, "language", "Spanish", 2)).to.include.members(["Quechua", "Guarani"]);
    expect(nearest(mondial, "language", "German", 2)).to.include.members(["French", "Italian"]);
  });

  it("finds DBLP's alike tags, and no others", () => {
    expect(alikeTags(dblp, "article").get("inproceedings")).to.be.above(0.7);
    expect(alike(dblp, "journal")[0]).to.equal("booktitle");
    expect(alike(dblp, "author")).to.eql(["editor"]);
    expect(alike(dblp, "year")).to.eql([]);
    expect(alike(dblp, "title")).to.eql([]);
  });

  it("finds Mondial's alike tags", () => {
    const pairs = { river: "lake", mountain: "island", city: "airport", lake: "desert" };
    for (const [tag, other] of Object.entries(pairs)) expect(alike(mondial, tag)).to.include(other);
    expect(alike(mondial, "latitude")).to.eql([]);
    expect(alike(mondial, "source")).not.to.include("estuary");
  });

  it("has every country of Mondial in regions", async () => {
    const { all } = await loadHierarchies(["regions"], quiet);
    expect(coverageOf(all[0], mondial).missing).to.eql([]);
  });

  for (const corpus of ["feeds", "inex", "jats", "poms", "pubmed", "shakespeare", "tei", "uw"]) {
    it(`learns the same valid X-TAH twice from ${corpus}`, async () => {
      const learn = async () => learnTags(await open(corpus), { warn: quiet });
      expect(flattened(read(write(await learn())))).to.eql(flattened(await learn()));
    });
  }

  it("imports each SKOS vocabulary whole", () => {
    const sizes = {};
    for (const file of readdirSync(corpusPath("skos"))) {
      const hierarchy = importHierarchy(corpusPath("skos", file), { warn: quiet });
      expect(flattened(read(write(hierarchy)))).to.eql(flattened(hierarchy));
      sizes[hierarchy.name] = [hierarchy.concepts.length, conceptsUnder(hierarchy.concepts).length];
    }
    expect(sizes).to.eql({
      "acm-ccs2012": [13, 2113],
      "iptc-mediatopics": [17, 1153],
      uat: [11, 2275],
    });
  });
});
