// For a long run: FUZZ_RUNS=200000 FUZZ_SEED=7 npx mocha --timeout 0 test/syntax/fuzz.test.ts
import { expect } from "chai";
import fc from "fast-check";
import { RlxError } from "../../src/errors/error.js";
import { parseQuery } from "../../src/syntax/parse.js";
import { checkReprinting } from "./check.js";
import { randomSentence, VOCABULARY } from "./sentences.js";

const numRuns = Number(process.env.FUZZ_RUNS ?? 500);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const sentence = fc
  .noShrink(fc.infiniteStream(fc.noBias(fc.nat()), { noHistory: true }))
  .map((numbers) => randomSentence((limit) => numbers.next().value % limit));
const junk = fc.oneof(
  fc.constantFrom("", ...VOCABULARY),
  fc.string({ unit: "binary", maxLength: 2 }),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), junk), { minLength: 1, maxLength: 3 });

/** Whether `text` parses. It must have one parse that survives reprinting, or a placed error. */
function survives(text) {
  let query;
  try {
    query = parseQuery(text);
  } catch (error) {
    if (!(error instanceof RlxError) || error.code === "RLX_AMBIGUOUS") throw error;
    expect(error.position.line).to.be.at.least(1);
    expect(error.message).to.match(/^[^\n]{1,250}$/);
    return false;
  }
  checkReprinting(query);
  return true;
}

function shareParsed(texts) {
  let parsed = 0;
  fc.assert(
    fc.property(texts, (text) => void (parsed += Number(survives(text)))),
    { numRuns, seed },
  );
  return parsed / numRuns;
}

describe("the parser, fuzzed", () => {
  it("reads the grammar's own sentences in one way", () => {
    expect(shareParsed(sentence.map((tokens) => tokens.join(" ")))).to.be.above(0.5);
  });

  it("answers damaged sentences with a parse or an RlxError", () => {
    const damaged = fc
      .tuple(sentence, edits, fc.constantFrom(" ", " ", ""))
      .map(([tokens, changes, gap]) =>
        changes
          .reduce(
            (all, [place, count, token]) => all.toSpliced(place % all.length, count, token),
            tokens,
          )
          .join(gap),
      );
    expect(shareParsed(damaged)).to.be.within(0.01, 0.9);
  });
});
