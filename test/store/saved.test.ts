import { readFileSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import fc from "fast-check";
import { open } from "../../src/index.js";
import { loadCollection } from "../../src/input/load.js";
import { saveIndex } from "../../src/library/indexing.js";
import { checksum, HEADER } from "../../src/store/file/format.js";
import { pack, packedRoom, unpack } from "../../src/store/file/packing.js";
import { IndexFile } from "../../src/store/file/reader.js";
import { SEGMENT_ROWS } from "../../src/store/table.js";
import { writeDblp } from "../bench/data/dblp.js";
import { folderWith, randomDocument, refusal, reread } from "../support/documents.js";
import { everyNode, expectAlike, holds, sizeOf } from "./alike.js";

const quiet = { warn: () => undefined, version: "test" };

/** The paths of `documents` as files, and of their index. */
async function indexed(documents: string[]) {
  const path = folderWith(Object.fromEntries(documents.map((xml, i) => [`${i}.xml`, xml])));
  const files = documents.map((_, i) => path(`${i}.xml`));
  await saveIndex(files, path("all.rlx"), quiet);
  return { files, index: path("all.rlx") };
}

const loaded = (inputs: string | string[], options = {}) =>
  loadCollection([inputs].flat(), { ...quiet, ...options });

describe("a saved index", () => {
  it("equals the collection that it was made from, also when it is read into either engine", () =>
    holds(fc.array(randomDocument, { minLength: 1, maxLength: 3 }), 12, async (documents) => {
      const { files, index } = await indexed(documents);
      const original = await loaded(files);
      expectAlike(await loaded(index), original);
      expectAlike(await loaded(index, { engine: "dom" }), original);
      const more = [{ xml: documents[0] }] as never[];
      expectAlike(await loaded([...more, index]), await loaded([...more, ...files]));
    }));

  it("equals it where paths are common enough to have their values saved", () =>
    holds(fc.array(randomDocument, { minLength: 3, maxLength: 3 }), 4, async (documents) => {
      const records = documents.map((xml) => xml.replace(/<\?xml.*?>/, "")).join("");
      const { files, index } = await indexed([`<a>${records.repeat(16)}</a>`]);
      const saved = await loaded(index);
      expect(saved.paths.some((path) => saved.hasValuesAt(path))).to.equal(true);
      expectAlike(saved, await loaded(files), [0, 1, sizeOf(saved) - 1]);
    }));

  const shapes = {
    "deep elements": [`${"<a>x".repeat(9000)}${"y</a>".repeat(9000)}`],
    "documents that end at a border": [`<a>${"<b/>".repeat(SEGMENT_ROWS - 2)}</a>`, "<c>x</c>"],
    records: [`<a>${'<b k="v"><c>é</c><d/>t</b>'.repeat(7000)}</a>`],
  };
  for (const [shape, documents] of Object.entries(shapes)) {
    it(`links rows across segments, in ${shape}`, async () => {
      const { files, index } = await indexed(documents);
      const [saved, original] = [await loaded(index), await loaded(files)];
      const links = (tree) =>
        everyNode(tree)
          .map((node) => [tree.parent(node), tree.end(node)])
          .join();
      expect(links(saved) === links(original)).to.equal(true);
      expect((await reread(index)).xml === documents.join("")).to.equal(true);
    });
  }

  it("holds more paths than two bytes can number", async () => {
    const xml = `<a>${Array.from({ length: 2 ** 15 + 9 }, (_, i) => `<t${i}>x</t${i}>`).join("")}</a>`;
    expect((await reread((await indexed([xml])).index)).xml === xml).to.equal(true);
  });

  it("answers, relaxes and searches as the XML does", async () => {
    const path = folderWith({});
    writeDblp(path("dblp.xml"), 1e6);
    await saveIndex([path("dblp.xml")], path("dblp.rlx"), quiet);
    const [xml, index] = [await open(path("dblp.xml")), await open(path("dblp.rlx"))];
    for (const query of [
      '//paper[writer = "Otoline Brzezinska" and year = 2003]/title AT-LEAST 5',
      '//article[contains(title, "databse")]/@key AT-LEAST 5',
      '//article[contains(title, "query") and starts-with(@key, "journals/b")]/year',
      '//inproceedings[journal = "FIA" and @mdate = "2019-10-03"]/@key AT-LEAST 3',
      "count(//*[year < 1980])",
      '//title[. ftcontains "data model"]',
    ]) {
      const expected = await xml.query(query, { limit: 20 });
      expect(expected.answers, query).to.not.have.length(0);
      expect(await index.query(query, { limit: 20 }), query).to.deep.equal(expected);
    }
  });

  it("of version 1 can still be read", async () => {
    const [xml, index] = [
      await open("test/fixtures/shelf.xml"),
      await open("test/fixtures/version-1.rlx"),
    ];
    expectAlike(
      await loaded("test/fixtures/version-1.rlx"),
      await loaded("test/fixtures/shelf.xml"),
    );
    for (const query of [
      '//book[title = "Tide Tabels 7"]/year AT-LEAST 2',
      "//book[year = 1890]/title AT-LEAST 2",
      '//book[. ftcontains "tables"]/@id',
    ]) {
      const { answers } = await index.query(query);
      expect(answers.length).to.be.greaterThan(1);
      expect(answers).to.deep.equal((await xml.query(query)).answers);
    }
  });
});

describe("a faulty index", () => {
  const whole = readFileSync("test/fixtures/version-1.rlx");
  const path = folderWith({});
  async function errorOver(bytes: Uint8Array | string) {
    writeFileSync(path("bad.rlx"), bytes);
    const error = await refusal(reread(path("bad.rlx")));
    expect(error.code).to.equal("RLX_INDEX");
    return error;
  }
  const flipped = (at: number) => Buffer.from(whole).fill(whole[at] ^ 4, at, at + 1);

  it("is refused if it is cut off anywhere", async () => {
    for (const length of [0, 3, 20, 100, whole.length >> 1, whole.length - 1]) {
      expect((await errorOver(whole.subarray(0, length))).message).to.include("is cut off");
    }
  });

  it("is refused if it is something else", async () => {
    expect((await errorOver("<a/>")).message).to.include("is not an rlxquery index");
  });

  it("is refused if it is of a later version", async () => {
    const later = Buffer.from(whole);
    later.writeUInt32LE(2, HEADER.version);
    later.writeInt32LE(checksum(later.subarray(0, HEADER.end), 0), HEADER.end);
    const { message, hint } = await errorOver(later);
    expect(message).to.include("version 2");
    expect(hint).to.include("Update rlxquery");
  });

  it("has no byte that can change unnoticed", () => {
    for (let at = 0; at < whole.length; at += at < 40 ? 1 : 97) {
      writeFileSync(path("bad.rlx"), flipped(at));
      let file;
      expect(() => (file = new IndexFile(path("bad.rlx"))).verify(), `byte ${at}`).to.throw(
        /damaged|not an/,
      );
      file?.close();
    }
  });

  it("fails only the queries that read the damaged part", async () => {
    writeFileSync(path("part.rlx"), flipped(whole.indexOf("Tide Tables 3")));
    const database = await open(path("part.rlx"));
    expect((await database.query("count(//book)")).answers[0].items[0].text).to.equal("20");
    expect((await refusal(database.query("//book[1]"))).message).to.include("fails its checksum");
  });
});

describe("a block", () => {
  it("gives back the numbers that were packed", () => {
    const rising = fc.array(fc.nat(300), { size: "large" }).map((steps) => {
      let sum = 2 ** 31 - 9000;
      return Uint32Array.from(steps, (step) => (sum += step));
    });
    const numbers = fc.oneof(
      fc.uint8Array(),
      fc.uint16Array(),
      fc.int32Array(),
      fc.uint32Array(),
      fc.float64Array(),
      rising,
      fc.constant(new Uint8Array(500).fill(7)),
    );
    return holds(fc.tuple(numbers, fc.boolean()), 300, async ([original, deflate]) => {
      const block = new Uint8Array(packedRoom(original));
      const packed = block.subarray(0, pack(original, block, 0, deflate));
      expect(unpack(packed, original.slice().fill(0))).to.deep.equal(original);
    });
  });

  it("has MurmurHash3's checksum", () => {
    expect(checksum(Buffer.from("Hello, world!"), 1234) >>> 0).to.equal(0xfaf6cdb3);
  });
});
