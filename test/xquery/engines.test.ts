import { expect } from "chai";
import fc from "fast-check";
import { RlxError } from "../../src/errors/error.js";
import { parseQuery } from "../../src/syntax/parse.js";
import { ENGINES, randomDocument } from "../support/documents.js";
import { randomQuery, randomRecords } from "./random-queries.js";
import { load, run, show } from "./support.js";

const RUNS = Number(process.env.RLXQUERY_RUNS ?? 25);
const SEED = Number(process.env.RLXQUERY_SEED ?? 7);

/** A node as its place in its collection, so that two nodes that look alike differ. */
function namer(documents) {
  const { items } = run("//(. | @*)", { documents });
  const places = new Map(items.map(({ id }, place) => [id, `#${place}`]));
  return (item) => (item.tree === documents[0].tree ? places.get(item.id) : show([item]));
}

function answerOrError(query, documents) {
  try {
    return run(query, { documents });
  } catch (error) {
    if (error instanceof RlxError) return undefined;
    throw error;
  }
}

/** Returns the shortcuts that were taken, and how many queries had answers. */
async function compareEngines(documents, runs) {
  const taken = new Set();
  let answered = 0;
  const queries = fc.array(randomQuery, { minLength: 10, maxLength: 10 });
  const property = fc.asyncProperty(documents, queries, async (texts, queries) => {
    const [indexed, dom] = await Promise.all(ENGINES.map((engine) => load(texts, engine)));
    const [indexedName, domName] = [indexed, dom].map(namer);
    for (const text of queries) {
      const query = parseQuery(text);
      const expected = answerOrError(query, dom);
      // A plan may skip an error, as XQuery allows; it may never add one.
      if (!expected) continue;
      expect(expected.shortcuts).to.deep.equal([]);
      if (expected.items.length > 0) answered++;
      // The second run finds the indexes worth building.
      for (const { items, shortcuts } of [1, 2].map(() => run(query, { documents: indexed }))) {
        expect(items.map(indexedName).join(), text).to.equal(expected.items.map(domName).join());
        for (const each of shortcuts) taken.add(each);
      }
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: runs, endOnFailure: true });
  expect(answered).to.be.above(2 * runs);
  return [...taken];
}

describe("the indexed engine answers as the dom engine does", () => {
  it("on documents of every shape", async () => {
    await compareEngines(fc.array(randomDocument, { minLength: 1, maxLength: 3 }), 3 * RUNS);
  });

  it("on lists of records, with every shortcut in play", async () => {
    const taken = await compareEngines(
      fc.array(randomRecords, { minLength: 1, maxLength: 2 }),
      RUNS,
    );
    expect(taken).to.have.members([
      ...["summary-steps", "summary-count", "value-scan", "value-index"],
      ...["pushed-condition", "hoisted", "hash-join", "range-join", "streamed-content"],
    ]);
  });
});
