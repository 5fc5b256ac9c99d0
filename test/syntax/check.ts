import { expect } from "chai";
import { RlxError } from "../../src/errors/error.js";
import { printQuery } from "../../src/model/print.js";
import { parseQuery } from "../../src/syntax/parse.js";

/** A copy without positions, for comparing trees. */
export function shapeOf(node) {
  if (Array.isArray(node)) return node.map(shapeOf);
  if (typeof node !== "object" || node === null) return node;
  const entries = Object.entries(node).filter(([key]) => key !== "at");
  return Object.fromEntries(entries.map(([key, value]) => [key, shapeOf(value)]));
}

export function checkReprinting(query, options?) {
  for (const pretty of [false, true]) {
    const printed = printQuery(query, { pretty });
    expect(shapeOf(parseQuery(printed, options)), printed).to.deep.equal(shapeOf(query));
  }
}

/**
 * Checks that `text` has one parse (the parser refuses two) and survives reprinting. `expected` is
 * the tree of its body, or a query that must have the same tree.
 */
export function checkSyntax(text, expected?) {
  const query = parseQuery(text);
  checkReprinting(query);
  const body = typeof expected === "string" ? shapeOf(parseQuery(expected).body) : expected;
  if (body) expect(shapeOf(query.body)).to.deep.equal(body);
  return query;
}

/** A test for each text, or `[text, expected]`. */
export function examples(title, rows) {
  describe(title, () => {
    for (const row of rows) {
      const [text, expected] = typeof row === "string" ? [row] : row;
      it(text.replace(/\s+/g, " "), () => void checkSyntax(text, expected));
    }
  });
}

export function errorOf(text, options?) {
  try {
    parseQuery(text, options);
  } catch (error) {
    if (error instanceof RlxError) return error;
    throw error;
  }
  return expect.fail(`No error for: ${text}`);
}
