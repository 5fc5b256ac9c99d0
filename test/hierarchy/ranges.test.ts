import { expect } from "chai";
import fc from "fast-check";
import { rangeRungsAbove } from "../../src/hierarchy/climb.js";
import { conceptsUnder } from "../../src/hierarchy/hierarchy.js";
import { bestCut, learnRanges } from "../../src/hierarchy/learn/ranges.js";
import { readDate } from "../../src/text/dates.js";
import { flattened, read, sketch, write } from "./support.js";

const learn = (values, kind = "number") =>
  learnRanges(
    Float64Array.from(values),
    values.map(() => 1),
    kind,
    "v",
  );
const ascending = (value, constraints) =>
  fc.uniqueArray(value, constraints).map((values) => values.sort((a, b) => a - b));

/** The mean distance between two values of a group, times the size of the group. */
function plainError(group) {
  const distances = group.flatMap((a) => group.map((b) => Math.abs(a - b)));
  return distances.reduce((sum, distance) => sum + distance, 0) / group.length;
}

describe("learnRanges", () => {
  it("cuts where the plain definition of DISC does", () => {
    const values = ascending(fc.integer({ min: -1000, max: 1000 }), {
      minLength: 4,
      maxLength: 12,
    });
    const counts = fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 12, maxLength: 12 });
    fc.assert(
      fc.property(values, counts, (values, counts) => {
        const groups = values.map((value, at) => Array(counts[at]).fill(value));
        const errorAt = (cut) =>
          plainError(groups.slice(0, cut).flat()) + plainError(groups.slice(cut).flat());
        const least = Math.min(...[...values.keys()].slice(2, -1).map(errorAt));
        const cut = bestCut(Float64Array.from(values), counts, 0, values.length);
        expect(errorAt(cut)).to.be.closeTo(least, 1e-6);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it("puts round borders in the gaps, and names the ranges", () => {
    expect(sketch(learn([1, 2, 11, 12, 93.5, 97, 141, 143]).concepts)).to.equal(
      "any v(under 50(under 10, 10 to under 50), 50 and over(50 to under 100, 100 and over))",
    );
    expect(sketch(learn([1981, 1983, 1991, 1992, 1996, 1997]).concepts)).to.equal(
      "any v(under 1990, 1990 and over(1990 to 1994, 1995 and over))",
    );
  });

  it("cuts dates at the start of a year or a month", () => {
    const days = [
      "2001-03-09",
      "2001-03-20",
      "2003-02-11",
      "2003-02-17",
      "2003-06-04",
      "2003-06-30",
    ];
    expect(sketch(learn(days.map(readDate), "date").concepts)).to.equal(
      "any v(before 2003, 2003 and later(2003-01 to 2003-05, 2003-06 and later))",
    );
  });

  const points = {
    number: fc.oneof(
      fc.integer(),
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
    ),
    date: fc
      .date({ min: new Date("1999-01-01"), max: new Date("2001-01-01"), noInvalidDate: true })
      .map((date) => readDate(date.toISOString())),
  };
  for (const [kind, point] of Object.entries(points)) {
    it(`tiles the line of ${kind}s in six levels, with two values a leaf, and survives writing`, () => {
      fc.assert(
        fc.property(ascending(point, { maxLength: 200, size: "max" }), (values) => {
          const hierarchy = learn(values, kind);
          const leaves = conceptsUnder(hierarchy.concepts).filter(
            ({ children }) => !children.length,
          );
          const ranges = leaves.map(({ range }) => range);
          expect([...ranges.map(({ from }) => from), Infinity]).to.eql([
            -Infinity,
            ...ranges.map(({ to }) => to),
          ]);
          for (const { from, to } of ranges) {
            const held = values.filter((value) => from <= value && value < to);
            expect(held.length).to.be.at.least(Math.min(2, values.length));
          }
          for (const value of values)
            expect(rangeRungsAbove(hierarchy, value).length).to.be.within(1, 6);
          if (leaves.length === 1) return;
          expect(flattened(read(write(hierarchy))).all.slice(1)).to.eql(
            flattened(hierarchy).all.slice(1),
          );
        }),
        { seed: 1, numRuns: 60 },
      );
    });
  }
});
