import { DOMParser } from "@xmldom/xmldom";
import { expect } from "chai";
import fc from "fast-check";
import { wrapDocuments } from "../../src/dom/collection.js";
import { SEGMENT_ROWS } from "../../src/store/table.js";
import { serialize } from "../../src/xml/serialize.js";
import { load, randomDocument, reread } from "../support/documents.js";
import { everyNode, expectAlike, holds, sizeOf } from "./alike.js";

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
