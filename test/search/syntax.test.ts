// For a long run: FUZZ_RUNS=50000 npx mocha --timeout 0 test/search/syntax.test.ts
import { expect } from "chai";
import fc from "fast-check";
import { open, parse, RlxError } from "../../src/index.js";
import { breachesOfForm } from "../../src/model/search/form.js";
import { postfixLines, printSearch } from "../../src/model/search/print.js";
import { parseSearch } from "../../src/syntax/search/parse.js";
import * as random from "./random-queries.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 150);

function errorOf(text, options = {}) {
  try {
    parseSearch(text, options);
  } catch (error) {
    expect(error, text).to.be.instanceOf(RlxError);
    return error;
  }
}

describe("the search languages", () => {
  it("are guessed, NEXI first", () => {
    const guesses = [
      "a +b",
      "//a[about(., b)]",
      '"a"',
      "//a[f(., b)]",
      "/a/b",
      "(a b)",
      "a[y 1](b)",
    ];
    expect(guesses.map((text) => parseSearch(text, {}).language).join(" ")).to.equal(
      "nexi nexi xor xor xor simple simple",
    );
  });

  it("read signs, numbers and operators among keywords as NEXI defines them", () => {
    const { body } = parse(`-12 - 12 --12 + "a b" k-means O'Neil about or Y2K`, {
      language: "nexi",
    });
    expect(
      body.terms.map(({ sign = ".", text = "phrase" }) => `${sign}${text}`).join(" "),
    ).to.equal(".-12 -12 --12 +phrase .k-means .O'Neil .about .or .Y2K");
  });

  it("print XOR's postfix form, the right operand first", () => {
    const text =
      "//a[about(.,x) AND NOT about(.,y)]//s[about(.,z)] AND //a[about(., u v) AND{mode:strict} f(.//*,w)]";
    expect(postfixLines(parseSearch(text, {}))).to.eql([
      "//a[f(.//*, w)]", "//a[about(., u v)]", "AND{mode:strict}", "//a//s[about(., z)]",
      "//a[about(., y)]", "//a[about(., x)]", "ANDNOT", "SUPPORT", "AND",
    ]); // prettier-ignore
  });

  it("know INEX's rules of form", () => {
    const titles = [
      "x",
      "//a[.//y = 1]//b[about(., x)]",
      "//a[about(., x)]//b",
      "//a[.//y = 1]",
      "//a[about(., 12)]",
    ];
    expect(titles.map((text) => breachesOfForm(parseSearch(text, {})).length)).to.eql([
      0, 0, 1, 1, 1,
    ]);
  });

  for (const [text, language, column, hint] of [
    ["-- 12", "nexi", 2, "one sign"],
    ['"apple"', "nexi", 1, "Remove the quotes"],
    ["//a/b[about(., x)]", "nexi", 4, "only `//`"],
    ["//a", "nexi", 4, "Add a filter"],
    ["//a[about(x y)]", undefined, 11, "about(., words)"],
    ["//a[yr > 2000]", undefined, 8, "with a dot"],
    ["//a[.//yr == 1]", undefined, 12, "one `=`"],
    ['//a[about(., "x y)]', undefined, 14, "Close this phrase"],
    ["//a[about(., “x y”)]", undefined, 14, "typographic"],
    ["//a[about(., x)", undefined, 16, "with `]`"],
    ["//a[about(., x) adn about(., y)]", undefined, 17, "`AND`"],
    ["//a[about(., x) OR NOT about(., y)]", undefined, 24, "only after AND"],
    ["a[yr > 3](x)", undefined, 6, "Write a range"],
    ["a[yr 9..3](x)", undefined, 6, "3..9"],
  ] as const) {
    it(`point at the mistake in ${text}`, () => {
      const error = errorOf(text, { language });
      expect([error.code, error.position.column]).to.eql(["RLX_SYNTAX", column]);
      expect(error.hint).to.contain(hint);
    });
  }

  it("keep the limits on length and nesting, and take long lists", async () => {
    const test = "about(., x)";
    const tooMuch = [
      "x ".repeat(40_000),
      `//a[${"(".repeat(300)}${test}${")".repeat(300)}]`,
      `${"(".repeat(300)}x${")".repeat(300)}`,
      `//a[${test}${` AND ${test} AND{mode:strict} ${test}`.repeat(150)}]`,
      `//a[${test}]`.repeat(300),
    ];
    for (const text of tooMuch) expect(errorOf(text).code).to.equal("RLX_LIMIT");
    const db = await open({ xml: "<a>x</a>" });
    expect((await db.search(`//a[${test}${` and ${test}`.repeat(1000)}]`)).total).to.equal(1);
  });
});

describe("the search parsers, fuzzed", () => {
  const junk = fc.oneof(
    fc.constantFrom(..."()[]{}\"'/*@|&~:,.+-=<\n", "..", " NOT ", " and ", ""),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), junk), { minLength: 1, maxLength: 3 });

  for (const language of ["nexi", "xor", "simple"] as const) {
    it(`read ${language} in one way, and what they print likewise`, () => {
      const property = fc.property(random[language], (text) => {
        const printed = printSearch(parseSearch(text, { language }));
        if (language === "nexi") expect(errorOf(text, { language: "xor" })).to.equal(undefined);
        if (language !== "simple")
          expect(printSearch(parseSearch(printed, { language }))).to.equal(printed);
      });
      fc.assert(property, { seed: 1, numRuns });
    });

    it(`answer damaged ${language} with hits or a placed RlxError`, async () => {
      const db = await open({ xml: '<a k="7"><b>red fox</b><n>3</n></a>' });
      let refused = 0;
      const property = fc.asyncProperty(random[language], edits, async (sound, changes) => {
        const text = changes.reduce((all, [place, count, put]) => {
          const at = place % (all.length + 1);
          return all.slice(0, at) + put + all.slice(at + count);
        }, sound);
        await db.search(text, { language, explain: true }).catch((error) => {
          if (!(error instanceof RlxError) || error.code === "RLX_AMBIGUOUS") throw error;
          expect(error.position.line).to.be.at.least(1);
          refused++;
        });
      });
      await fc.assert(property, { seed: 1, numRuns });
      expect(refused / numRuns).to.be.within(0.2, 0.99);
    });
  }
});
