import { expect } from "chai";
import { RlxError } from "../../src/errors/error.js";
import { DEFAULT_LIMITS } from "../../src/errors/limits.js";
import { loadCollection } from "../../src/input/load.js";
import { parseQuery } from "../../src/syntax/parse.js";
import { serialize } from "../../src/xml/serialize.js";
import { Evaluator } from "../../src/xquery/evaluator.js";
import { stringOf, XmlNode } from "../../src/xquery/items.js";

/** The document nodes of one collection. An input is XML text or a file's name. */
export async function load(inputs, engine = "indexed") {
  const sources = [inputs].flat().map((input) => (input.startsWith("<") ? { xml: input } : input));
  const collection = await loadCollection(sources, { engine, warn() {} });
  return collection.documents.map(({ node }) => new XmlNode(collection, node));
}

/** An evaluator with relaxation off. `host` overrides a host that has no input. */
export function evaluatorFor(prolog, host = {}) {
  const evaluator = new Evaluator(prolog, {
    documents: [],
    document: () => undefined,
    variables: new Map(),
    limits: DEFAULT_LIMITS,
    checkTime() {},
    warn() {},
    relax: (expr, scope) => evaluator.evaluate(expr.body, scope),
    ...host,
  });
  return evaluator;
}

export function run(query, host = {}) {
  const { prolog, body } = typeof query === "string" ? parseQuery(query) : query;
  const warnings = [];
  const evaluator = evaluatorFor(prolog, { warn: (message) => warnings.push(message), ...host });
  evaluator.check(body);
  const items = evaluator.evaluate(body, evaluator.scope);
  return { items, warnings, shortcuts: [...evaluator.shortcuts] };
}

export const show = (items) =>
  items
    .map((item) => (item instanceof XmlNode ? serialize(item.tree, item.id) : stringOf(item)))
    .join(" ");

/** The RlxError that `work` throws. */
export function errorOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof RlxError) return error;
    throw error;
  }
  throw new Error("Expected an error.");
}

/** A test for each `[query, expected]`, where `expected` is the printed result or `{ error }`. */
export function examples(cases) {
  for (const [query, expected] of cases) {
    it(query, () => {
      if (expected.error) expect(errorOf(() => run(query)).code).to.equal(expected.error);
      else expect(show(run(query).items)).to.equal(expected);
    });
  }
}
