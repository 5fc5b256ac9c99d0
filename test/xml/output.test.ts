import { expect } from "chai";
import { RlxError } from "../../src/errors/error.js";
import { plainName } from "../../src/model/names.js";
import { documentOf, nodePath } from "../../src/tree/location.js";
import { ANY_NAME, ANY_NODE } from "../../src/tree/node-tests.js";
import { readElements } from "../../src/xml/elements.js";
import { serialize } from "../../src/xml/serialize.js";
import { load, reread } from "../support/documents.js";

describe("serialize", () => {
  it("prints every kind of node, and escapes what would not read back", async () => {
    const xml = '<!--c--><a k="&lt;&#34;&#x9;&#xA;"><?t d?><?u?>&amp;&gt;"&#xD;<b/></a>';
    expect((await reread({ xml })).xml).to.equal(xml);
  });

  it("gives an element printed alone the namespaces in scope", async () => {
    const tree = await load(
      '<a xmlns="d" xmlns:p="u"><p:b p:k="v"><c xmlns=""><d/></c><e/></p:b></a>',
    );
    const [, b, c] = tree.step(0, "descendant", ANY_NAME);
    const whole = '<p:b xmlns="d" xmlns:p="u" p:k="v"><c xmlns=""><d/></c><e/></p:b>';
    expect(serialize(tree, b)).to.equal(whole);
    expect(serialize(tree, c)).to.equal('<c xmlns:p="u"><d/></c>');
    expect(serialize(tree, tree.step(b, "attribute", ANY_NAME)[0])).to.equal('p:k="v"');
  });
});

describe("a node's location", () => {
  const xml = '<a xmlns:p="u" xmlns:q="u">x<p:b k="v"/>y<b/><q:b/><?t?><!--c--></a>';
  const paths = ["", "/text()[1]", "/p:b[1]", "/text()[2]", "/b[1]", "/q:b[2]"]
    .concat("/processing-instruction(t)[1]", "/comment()[1]")
    .map((step) => `/a[1]${step}`);

  it("counts siblings by expanded name, within the node's own document", async () => {
    const tree = await load([xml, xml]);
    const second = tree.documents[1];
    const nodes = tree.step(second.node, "descendant", ANY_NODE);
    expect(nodes.map((node) => nodePath(tree, node))).to.deep.equal(paths);
    expect(nodePath(tree, second.node)).to.equal("/");
    expect(nodePath(tree, tree.step(nodes[2], "attribute", ANY_NAME)[0])).to.equal(
      "/a[1]/p:b[1]/@k",
    );
    expect(documentOf(tree, nodes[2])).to.equal(second);
  });

  it("is the same in a tree that has no summary", async () => {
    const collection = await load(xml);
    const methods = ["kind", "name", "parent", "step"];
    const tree = Object.fromEntries(
      methods.map((name) => [name, collection[name].bind(collection)]),
    );
    const nodes = collection.step(0, "descendant", ANY_NODE);
    expect(nodes.map((node) => nodePath(tree, node))).to.deep.equal(paths);
  });
});

describe("readElements", () => {
  it("gives plain objects that know their place", () => {
    const root = readElements('<a k="v">é&amp;<!--c-->y\r\n  <b/></a>', { file: "f.xml" });
    const position = (line, column) => ({ file: "f.xml", line, column });
    expect(root).to.deep.equal({
      name: plainName("a"),
      attributes: [{ name: plainName("k"), value: "v" }],
      children: [
        "é&y\n  ",
        { name: plainName("b"), attributes: [], children: [], position: position(2, 3) },
      ],
      position: position(1, 1),
    });
  });

  it("counts lines across chunks, and blames an entity's elements on its reference", () => {
    const xml = `<!DOCTYPE a [<!ENTITY e "\n<c/>">]><a>${"<b/>\n".repeat(60_000)} &e;</a>`;
    expect(readElements(xml).children.at(-1).position).to.include({ line: 60_002, column: 2 });
  });

  it("refuses a second root rather than lose it", () => {
    expect(() => readElements("<a/><b/>")).to.throw(RlxError, "only one root");
  });
});
