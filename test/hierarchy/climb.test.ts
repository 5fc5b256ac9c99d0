import { expect } from "chai";
import fc from "fast-check";
import {
  conceptsNamed,
  rangeRungsAbove,
  rangesUnder,
  rungsAbove,
  rungsAboveConcept,
  termsOf,
  termsUnder,
} from "../../src/hierarchy/climb.js";
import { IntervalIndex, mergeRanges } from "../../src/hierarchy/intervals.js";
import { read } from "./support.js";

const places = read(`<tah name="places">
  <concept name="Eurasia">
    <concept name="Europe">
      <value>Russia</value><concept name="Malta"/>
      <concept name="Nordic"><value>Norway</value><value>Sweden</value></concept>
    </concept>
    <concept name="Asia"><value>Russia</value><value>Japan</value></concept>
  </concept>
  <concept name="Oceania"><value>Fiji</value></concept>
</tah>`);

const prices = read(`<tah name="prices" type="number">
  <concept name="any" from="0">
    <concept name="affordable">
      <concept name="cheap" from="0" to="30"/><concept name="moderate" from="30" to="60"/>
    </concept>
    <concept name="round"><value>100</value></concept>
  </concept>
</tah>`);

const conceptsOn = (rungs) => rungs.map(({ concepts }) => concepts.join(" "));

describe("climbing terms", () => {
  it("reaches each term once, and never another top concept", () => {
    expect(rungsAbove(places, "Norway")).to.eql([
      { concepts: ["Nordic"], terms: ["Nordic", "Norway", "Sweden"] },
      { concepts: ["Europe"], terms: ["Europe", "Russia", "Malta"] },
      { concepts: ["Eurasia"], terms: ["Eurasia", "Asia", "Japan"] },
    ]);
  });

  it("climbs several parents together", () => {
    expect(conceptsOn(rungsAbove(places, "Russia"))).to.eql(["Europe Asia", "Eurasia"]);
  });

  it("starts a concept's name at what lies under it, or at its parent if nothing does", () => {
    expect(conceptsOn(rungsAbove(places, "Nordic"))).to.eql(["Nordic", "Europe", "Eurasia"]);
    expect(conceptsOn(rungsAbove(places, "Malta"))).to.eql(["Europe", "Eurasia"]);
  });

  it("starts above a concept when asked to", () => {
    expect(rungsAboveConcept(places, "Nordic")[0].terms).to.eql(["Europe", "Russia", "Malta"]);
    expect(rungsAboveConcept(places, "Oceania")).to.eql([]);
  });

  it("has no rungs for an absent term", () => expect(rungsAbove(places, "Peru")).to.eql([]));

  it("lists terms once", () => {
    expect(termsOf(places)).to.have.length(11);
    expect(termsUnder(conceptsNamed(places, "Asia")[0])).to.eql(["Asia", "Russia", "Japan"]);
  });
});

describe("climbing ranges", () => {
  it("starts at the narrowest concept, which includes from and excludes to", () => {
    expect(rangeRungsAbove(prices, 30)).to.eql([
      { concepts: ["moderate"], ranges: [{ from: 30, to: 60 }] },
      { concepts: ["affordable"], ranges: [{ from: 0, to: 60 }] },
      { concepts: ["any"], ranges: [{ from: 0, to: Infinity }] },
    ]);
    expect(rangeRungsAbove(prices, -1)).to.eql([]);
  });

  it("starts above a named concept", () => {
    expect(conceptsOn(rangeRungsAbove(prices, "cheap"))).to.eql(["affordable", "any"]);
  });

  it("takes a listed number as itself, and a listed date as its day", () => {
    expect(conceptsOn(rangeRungsAbove(prices, 100))).to.eql(["round", "any"]);
    expect(conceptsOn(rangeRungsAbove(prices, 100.001))).to.eql(["any"]);
    const days = read(
      '<tah name="d" type="date"><concept name="a"><value>1970-01-03</value></concept></tah>',
    );
    expect(rangesUnder(days.concepts[0])).to.eql([{ from: 2, to: 3 }]);
  });

  it("finds and merges ranges as a plain scan does", () => {
    const border = fc.oneof(fc.integer({ min: 0, max: 20 }), fc.constantFrom(-Infinity, Infinity));
    const range = fc.record({ from: border, to: border }).filter(({ from, to }) => from < to);
    fc.assert(
      fc.property(fc.array(range), fc.integer({ min: -1, max: 21 }), (ranges, point) => {
        const holds = ({ from, to }) => from <= point && point < to;
        expect(new IntervalIndex(ranges).holding(point)).to.have.members(ranges.filter(holds));
        expect(mergeRanges(ranges).filter(holds)).to.have.length(ranges.some(holds) ? 1 : 0);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
