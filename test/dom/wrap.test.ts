import { DOMParser } from "@xmldom/xmldom";
import { expect } from "chai";
import { wrapDocuments } from "../../src/dom/collection.js";
import { RlxError } from "../../src/errors/error.js";
import { ANY_NAME, ANY_NODE } from "../../src/tree/node-tests.js";
import { serialize } from "../../src/xml/serialize.js";
import { load } from "../support/documents.js";

const parse = (xml) => new DOMParser().parseFromString(xml, "text/xml");

describe("a caller's DOM", () => {
  it("shows only what XQuery has nodes for", () => {
    const xml =
      '<?xml version="1.0"?>\n<!DOCTYPE a>\n<a xmlns:p="u" k="v">x<![CDATA[y]]>z<b/></a>\n';
    const tree = wrapDocuments([parse(xml)]);
    const values = (node, axis) =>
      tree.step(node, axis, ANY_NODE).map((each) => tree.stringValue(each));
    const [root, ...others] = tree.step(0, "child", ANY_NODE);
    expect(others).to.deep.equal([]);
    expect(values(root, "attribute")).to.deep.equal(["v"]);
    expect(values(root, "child")).to.deep.equal(["xyz", ""]);
    expect(tree.namespaces(root)).to.deep.equal([{ prefix: "p", uri: "u" }]);
  });

  it("is seen as it is now, and gives back the caller's own nodes", () => {
    const document = parse("<a/>");
    expect(serialize(wrapDocuments([document]), 0)).to.equal("<a/>");
    const added = document.documentElement.appendChild(document.createElementNS("u", "p:b"));
    added.appendChild(document.createTextNode(""));
    const tree = wrapDocuments([document]);
    expect(serialize(tree, 0)).to.equal('<a><p:b xmlns:p="u"/></a>');
    expect(tree.nativeNode(tree.step(0, "descendant", ANY_NAME)[1])).to.equal(added);
  });

  it("is the only kind with native nodes", async () => {
    expect((await load("<a/>", "dom")).nativeNode).to.equal(undefined);
  });

  it("must be a document", () => {
    expect(() => wrapDocuments([parse("<a/>").documentElement])).to.throw(
      RlxError,
      "not a document",
    );
  });
});
