import { DOMParser } from "@xmldom/xmldom";
import { expect } from "chai";
import fc from "fast-check";
import { wrapDocuments } from "../../src/dom/collection.js";
import { plainName } from "../../src/model/names.js";
import { SEGMENT_ROWS } from "../../src/store/table.js";
import { documentOf, nodePath } from "../../src/tree/location.js";
import { pathsUnder } from "../../src/tree/summary.js";
import { serialize } from "../../src/xml/serialize.js";
import { load, randomDocument, reread } from "../support/documents.js";

const AXES = (
  "child attribute descendant descendant-or-self self following following-sibling " +
  "parent ancestor ancestor-or-self preceding preceding-sibling"
).split(" ");

const TESTS = [
  { kind: "kind-test" },
  { kind: "kind-test", node: "text" },
  { kind: "kind-test", node: "element", name: plainName("b") },
  { kind: "kind-test", node: "attribute", name: plainName("a") },
  { kind: "kind-test", node: "processing-instruction", name: plainName("a") },
  { kind: "name-test" },
  { kind: "name-test", uri: "", local: "a" },
  { kind: "name-test", uri: "urn:p", local: "a" },
  { kind: "name-test", local: "a" },
  { kind: "name-test", uri: "urn:p" },
];

const sizeOf = (collection) => collection.end(collection.documents.at(-1).node);
const everyNode = (collection) => Array.from({ length: sizeOf(collection) }, (_, node) => node);

const factsOfNode = (tree, node) => [
  [tree.kind(node), tree.name(node), tree.parent(node), tree.end(node), tree.pathOf(node).id],
  [tree.stringValue(node), tree.namespaces(node), documentOf(tree, node).node],
  [nodePath(tree, node), serialize(tree, node)],
  AXES.map((axis) => `${axis} ${TESTS.map((test) => tree.step(node, axis, test)).join("|")}`),
];

function factsOfPath(path) {
  const { collection, id, kind, name, parent, depth, children, count } = path;
  const index = collection.valuesAt(path);
  const { numbers, ids } = index.numeric();
  return [
    [id, kind, name, parent?.id, depth, children.map((child) => child.id), count],
    [collection.nodesAt(path).join(), numbers.join(), ids.join(), index.find("absent")],
    Array.from({ length: index.size }, (_, value) => [
      [index.value(value), index.find(index.value(value))],
      [index.count(value), index.nodes(value).join()],
    ]),
  ];
}

function expectAlike(one, other, nodes = everyNode(other)) {
  const facts = (collection) => [
    sizeOf(collection),
    ...nodes.map((node) => factsOfNode(collection, node)),
    ...[collection.summary, ...pathsUnder(collection.summary)].map(factsOfPath),
  ];
  const [mine, theirs] = [one, other].map((each) =>
    facts(each).map((fact) => JSON.stringify(fact)),
  );
  expect(mine).to.deep.equal(theirs);
}

const holds = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 1, numRuns });

describe("the indexed engine", () => {
  it("equals the dom engine in every method and on every axis", () =>
    holds(fc.array(randomDocument, { minLength: 1, maxLength: 3 }), 60, async (documents) => {
      expectAlike(await load(documents), await load(documents, "dom"));
    }));

  it("equals it where steps are long enough to use the node lists", () =>
    holds(fc.array(randomDocument, { minLength: 6, maxLength: 6 }), 4, async (documents) => {
      const records = documents.map((xml) => xml.replace(/<\?xml.*?>/, "")).join("");
      const xml = `<a>${records.repeat(10)}<b>${records.repeat(10)}</b></a>`;
      const [indexed, dom] = [await load([xml, xml]), await load([xml, xml], "dom")];
      const stride = Math.ceil(sizeOf(dom) / 20);
      const sample = everyNode(dom).filter((node) => node < 3 || node % stride === 0);
      expectAlike(indexed, dom, sample);
    }));

  it("equals xmldom's own reading of the same text", () =>
    holds(randomDocument, 40, async (xml) => {
      const document = new DOMParser().parseFromString(xml, "text/xml");
      expectAlike(await load(xml), wrapDocuments([document]));
    }));

  it("leaves no trace of a skipped document", () =>
    holds(fc.tuple(randomDocument, randomDocument, randomDocument), 20, async ([a, bad, b]) => {
      const documents = [`${bad}<`, a, `${bad}<unclosed>text`, b];
      const clean = await load([a, b]);
      expectAlike(await load(documents, "indexed", { skipBad: true }), clean);
      expectAlike(await load(documents, "dom", { skipBad: true }), clean);
    }));

  it("holds more paths than two bytes can number", async () => {
    const xml = `<a>${Array.from({ length: 2 ** 15 + 9 }, (_, i) => `<t${i}>x</t${i}>`).join("")}</a>`;
    expect((await reread({ xml })).xml === xml).to.equal(true);
  });

  for (const spare of [-1, 0, 1, 2]) {
    it(`joins segments when a document ends ${spare} rows before a border`, async () => {
      const texts = SEGMENT_ROWS / 2 - 4;
      const first = `<a>${"<b/>".repeat(6 - spare)}${"<b>é</b>".repeat(texts)}</a>`;
      const bad = `<a>${"<c>lost</c>".repeat(SEGMENT_ROWS / 2)}`;
      const last = '<a k="v">x<b>y</b>z</a>';
      const collection = await load([first, bad, last], "indexed", { skipBad: true });
      const [, { node }] = collection.documents;
      expect(node).to.equal(SEGMENT_ROWS - spare);
      expect(collection.stringValue(0)).to.equal("é".repeat(texts));
      expect(serialize(collection, node)).to.equal(last);
      expect((await load(first)).stringValue(0)).to.equal("é".repeat(texts));
    });
  }
});
