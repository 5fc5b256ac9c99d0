// The W3C XML conformance suite: the cases for XML 1.0, fifth edition, with namespaces, that need
// no external entity.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { RlxError } from "../../src/errors/error.js";
import { loadCollection } from "../../src/input/load.js";
import { lexicalName } from "../../src/model/names.js";
import { ANY_NAME, ANY_NODE } from "../../src/tree/node-tests.js";
import { readElements } from "../../src/xml/elements.js";
import { corpusPath, describeCorpus } from "../support/corpus.js";
import { ENGINES } from "../support/documents.js";

function casesUnder(element, folder) {
  if (typeof element === "string") return [];
  if (element.name.local !== "TEST") {
    return element.children.flatMap((child) => casesUnder(child, folder));
  }
  const entries = element.attributes.map(({ name, value }) => [name.local, value]);
  return { folder, ...Object.fromEntries(entries) };
}

function applicableCases() {
  const index = readFileSync(corpusPath("xmlconf", "xmlconf.xml"), "utf8");
  return [...index.matchAll(/<!ENTITY \S+\s+SYSTEM "(.*?)"/g)]
    .map(([, list]) => corpusPath("xmlconf", list))
    .flatMap((list) => {
      const content = readFileSync(list, "utf8").replace(/<\?xml .*?\?>/, "");
      return casesUnder(readElements(`<list>${content}</list>`), dirname(list));
    })
    .filter(
      ({
        TYPE,
        ENTITIES = "none",
        NAMESPACE,
        RECOMMENDATION = "",
        VERSION = "1.0",
        EDITION = "5",
      }) =>
        TYPE !== "error" &&
        ENTITIES === "none" &&
        NAMESPACE !== "no" &&
        !RECOMMENDATION.endsWith("1.1") &&
        VERSION.includes("1.0") &&
        EDITION.includes("5"),
    );
}

const ESCAPES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const escaped = (text) =>
  text.replace(/[&<>"\t\n\r]/g, (each) => ESCAPES[each] ?? `&#${each.charCodeAt(0)};`);

/** James Clark's canonical form. */
function canonical(tree, node) {
  const kind = tree.kind(node);
  if (kind === "text") return escaped(tree.stringValue(node));
  if (kind === "comment") return "";
  const children = tree.step(node, "child", ANY_NODE).map((child) => canonical(tree, child));
  if (kind === "document") return children.join("");
  const name = lexicalName(tree.name(node));
  if (kind === "processing-instruction") return `<?${name} ${tree.stringValue(node)}?>`;
  const attributes = tree
    .step(node, "attribute", ANY_NAME)
    .map((each) => [lexicalName(tree.name(each)), tree.stringValue(each)])
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, value]) => ` ${key}="${escaped(value)}"`);
  return `<${name}${attributes.join("")}>${children.join("")}</${name}>`;
}

/** Some outputs also list the DTD's notations and instructions, which XQuery has no nodes for. */
const withoutDtd = (output) => output.replace(/^.*<!DOCTYPE.*?\]>\n/s, "");

async function outcome({ folder, URI }, engine) {
  try {
    const options = { engine, strictXml: true, warn: () => undefined };
    return canonical(await loadCollection([join(folder, URI)], options), 0);
  } catch (error) {
    // A case whose file is missing must not count as rejected.
    if (error instanceof RlxError && error.code !== "RLX_INPUT") return error;
    throw error;
  }
}

describeCorpus("the W3C XML conformance suite", () => {
  for (const engine of ENGINES) {
    it(`has its well-formed documents accepted and read right (${engine})`, async () => {
      const cases = applicableCases().filter(({ TYPE }) => TYPE !== "not-wf");
      const failures = [];
      for (const each of cases) {
        const actual = await outcome(each, engine);
        const wanted = each.OUTPUT && readFileSync(join(each.folder, each.OUTPUT), "utf8");
        if (actual instanceof RlxError) failures.push(`${each.URI}: ${actual.message}`);
        else if (wanted && actual !== withoutDtd(wanted)) failures.push(`${each.URI}: ${actual}`);
      }
      expect(failures).to.deep.equal([]);
      expect([cases.length, cases.filter(({ OUTPUT }) => OUTPUT).length]).to.deep.equal([767, 261]);
    });

    it(`has its ill-formed documents rejected (${engine})`, async () => {
      const cases = applicableCases().filter(({ TYPE }) => TYPE === "not-wf");
      const accepted = [];
      for (const each of cases) {
        if (!((await outcome(each, engine)) instanceof RlxError)) accepted.push(each.URI);
      }
      expect(accepted).to.deep.equal([]);
      expect(cases.length).to.equal(951);
    });
  }
});
