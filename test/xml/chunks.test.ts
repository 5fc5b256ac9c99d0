import { expect } from "chai";
import fc from "fast-check";
import { RlxError } from "../../src/errors/error.js";
import { TableBuilder } from "../../src/store/builder.js";
import { ReadContext } from "../../src/xml/context.js";
import { XmlReader } from "../../src/xml/reader.js";
import { serialize } from "../../src/xml/serialize.js";
import { fuzzing, mutatedDocument } from "./mutations.js";

function outcome(chunks, encoding = undefined) {
  const builder = new TableBuilder();
  const reader = new XmlReader(builder, new ReadContext({ encoding }), {});
  builder.startDocument(undefined);
  try {
    for (const chunk of chunks) reader.write(chunk);
    reader.end();
  } catch (error) {
    if (!(error instanceof RlxError)) throw error;
    return `${error.position.line}:${error.position.column} ${error.message}`;
  }
  builder.endDocument();
  return serialize(builder.finish(), 0);
}

/** The reader holds back a file's first kilobyte to find its encoding, which would hide borders. */
const PADDING = " ".repeat(1024);

function expectBordersUnseen(padding, bytes, encoding = undefined) {
  const whole = outcome([Buffer.concat([padding, bytes])], encoding);
  const singly = Array.from(bytes, (byte) => Uint8Array.of(byte));
  expect(outcome([padding, ...singly], encoding)).to.equal(whole);
  for (let at = 0; at <= bytes.length; at++) {
    const chunks = [Buffer.concat([padding, bytes.subarray(0, at)]), bytes.subarray(at)];
    expect(outcome(chunks, encoding), `with a border at ${at}`).to.equal(whole);
  }
  return whole;
}

describe("chunk borders", () => {
  it("change neither a document nor its error, at whatever byte they fall", () => {
    const property = fc.property(mutatedDocument, (bytes) => {
      expectBordersUnseen(Buffer.from(PADDING), bytes);
    });
    fc.assert(property, fuzzing(15));
  });

  it("may fall inside a character or a line end, in any encoding", () => {
    const wide = (text) => Buffer.from(text, "utf16le");
    const bytes = wide("<a>😀\r\né</a>");
    expect(expectBordersUnseen(wide(PADDING), bytes)).to.equal("<a>😀\né</a>");
    expect(expectBordersUnseen(wide(PADDING).swap16(), bytes.swap16())).to.equal("<a>😀\né</a>");
    const japanese = Buffer.from("<a>\x93\xfa\x96\x7b</a>", "latin1");
    expect(expectBordersUnseen(Buffer.from(PADDING), japanese, "sjis")).to.equal("<a>日本</a>");
  });

  it("may fall inside the byte-order mark and the declaration", () => {
    const bytes = Buffer.from('\uFEFF<?xml version="1.0" encoding="UTF-16"?><a>é</a>', "utf16le");
    expect(expectBordersUnseen(Buffer.alloc(0), bytes)).to.equal("<a>é</a>");
  });
});
