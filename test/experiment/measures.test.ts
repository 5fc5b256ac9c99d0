import { expect } from "chai";
import { measure } from "../../src/experiment/measures.js";
import { pairedPValue } from "../../src/experiment/significance.js";

const scored = (ranked, grades) =>
  measure([...ranked], new Map(Object.entries(grades))) ?? expect.fail();

describe("experiment measures", () => {
  it("agrees with a list worked by hand", () => {
    // Relevant at ranks 2 and 4; c is never found.
    const { rank, scores } = scored("xaybz", { a: 1, b: 3, c: 2, x: 0 });
    expect(rank).to.equal(2);
    expect(scores).to.include({ successAt1: 0, successAt10: 1, mrr: 0.5 });
    expect(scores.map).to.be.closeTo((1 / 2 + 2 / 4) / 3, 1e-12);
    // (0.6309 + 3 × 0.4307) / (3 + 2 × 0.6309 + 0.5)
    expect(scores.ndcg).to.be.closeTo(1.92296 / 4.76186, 1e-5);
  });

  it("gives 1 to the ideal order only, and 0 to an empty list", () => {
    expect(Object.values(scored("ab", { a: 2, b: 1 }).scores)).to.deep.equal([1, 1, 1, 1, 1]);
    expect(scored("ba", { a: 2, b: 1 }).scores.ndcg).to.be.closeTo(0.85972, 1e-5);
    expect(Object.values(scored("", { a: 1 }).scores)).to.deep.equal([0, 0, 0, 0, 0]);
  });

  it("ends success at the tenth rank", () => {
    expect(scored("123456789a", { a: 1 }).scores.successAt10).to.equal(1);
    expect(scored("0123456789a", { a: 1 }).scores).to.include({ successAt10: 0, mrr: 1 / 11 });
  });

  it("credits a repeated answer once, and lets it keep its rank", () => {
    expect(scored("aab", { a: 1, b: 1 }).scores.map).to.be.closeTo((1 + 2 / 3) / 2, 1e-12);
  });

  it("has nothing to say where nothing is relevant", () => {
    expect(measure(["a"], new Map([["a", 0]]))).to.equal(undefined);
  });
});

describe("the paired randomisation test", () => {
  it("comes near the exact p-value", () => {
    // Of 2^5 sign patterns, only all-plus and all-minus reach 5.
    expect(pairedPValue([1, 1, 1, 1, 1, 0], [0, 0, 0, 0, 0, 0], 1)).to.be.closeTo(2 / 32, 0.01);
    // Differences 0.1, 0.2, 0.3, -0.1: 6 of 16 patterns reach 0.5, four of them just.
    expect(pairedPValue([0.1, 0.2, 0.3, 0], [0, 0, 0, 0.1], 1)).to.be.closeTo(6 / 16, 0.02);
  });

  it("is 1 for equal systems, never 0, two-sided, and the same for the same seed", () => {
    const [ones, zeros] = [1, 0].map((value) => Array(40).fill(value));
    expect(pairedPValue(ones, ones, 1)).to.equal(1);
    expect(pairedPValue(ones, zeros, 1)).to.equal(1 / 10_001);
    expect(pairedPValue([1, 0.5, 1], [0, 1, 0], 7)).to.equal(
      pairedPValue([0, 1, 0], [1, 0.5, 1], 7),
    );
  });
});
