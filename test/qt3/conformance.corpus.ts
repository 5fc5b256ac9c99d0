import { readFileSync } from "node:fs";
import { expect } from "chai";
import { describeCorpus } from "../support/corpus.js";
import { ENGINES } from "../support/documents.js";
import { testCases, testSets, whyOutOfScope } from "./catalog.js";
import { EXCLUDED } from "./exceptions.js";
import { failureOf } from "./runner.js";

/** Runs test sets, expects each case to do as the lists say, and counts the verdicts. */
async function tally(sets, engine) {
  const counts = { passed: 0, excluded: 0, reasons: new Map() };
  const surprises = [];
  for (const testCase of sets.flatMap(testCases)) {
    const { name } = testCase;
    const outOfScope = whyOutOfScope(testCase);
    const reason = outOfScope ?? EXCLUDED[name];
    if (reason) counts.reasons.set(reason, (counts.reasons.get(reason) ?? 0) + 1);
    counts[reason ? "excluded" : "passed"]++;
    if (outOfScope) continue;
    const failure = await failureOf(testCase, engine);
    if (!reason && failure !== undefined) surprises.push(`${name} gives ${failure}`);
    if (reason && failure === undefined) surprises.push(`${name} is listed, but passes`);
  }
  expect(surprises).to.deep.equal([]);
  return counts;
}

const manual = readFileSync(new URL("../../docs/conformance.md", import.meta.url), "utf8").replace(
  / +/g,
  " ",
);

function expectInManual(title, { passed, excluded, reasons }) {
  expect(manual).to.contain(`| ${title} | ${passed} | 0 | ${excluded} |`);
  for (const [reason, count] of reasons)
    expect(manual).to.contain(`| ${title} | ${count} | ${reason} |`);
}

describeCorpus("the W3C XQuery test suite", () => {
  for (const engine of ENGINES) {
    it(`passes the use cases on the ${engine} engine`, async () => {
      const useCases = testSets("app").filter((each) => each.includes("UseCase"));
      expectInManual("Use cases", await tally(useCases, engine));
    });

    it(`passes the production tests on the ${engine} engine`, async () => {
      expectInManual("Productions", await tally(testSets("prod"), engine));
    });
  }

  it("passes XMark on the indexed engine", async () => {
    expectInManual("XMark", await tally(["app/XMark.xml"], "indexed"));
  });
});
