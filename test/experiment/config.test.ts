import { expect } from "chai";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { errorOf } from "../hierarchy/support.js";
import { caseOf, experiments, LIBRARY } from "./support.js";

describe("an experiment file", () => {
  const { run } = experiments();
  const queries = [caseOf("//book[year = 1818]", "b1")];
  const configured = (more) => ({ queries, configurations: [{ name: "a", ...more }] });
  const faultIn = (text) => errorOf(() => run({}, { "e.json": text }));

  const FAULTS = [
    [{ queries, limt: 20 }, 'Unknown key "limt"', 'Did you mean "limit"?'],
    [configured({ name: undefined, nmae: "a" }), '"configurations[0].nmae"', '"name"'],
    [{ queries: [{ id: 1, query: "1", wantd: "b1" }] }, '"queries[0].wantd"', '"wanted"'],
    [{ queries: [{ id: 1, wanted: "b1" }] }, '"queries[0].query" is missing', 'Add "query": text'],
    [{ queries: [caseOf("1", { b1: -1 })] }, '"queries[0].wanted.b1"', "at least 0"],
    [{ queries: [caseOf("1", 7)] }, '"queries[0].wanted"', "identifier"],
    [{ queries, version: 2, novelty: 1 }, '"version"', "Write 1"],
    [{ queries, version: undefined }, '"version" is missing', 'Add "version": 1'],
    [configured({ method: "prodcut" }), '"configurations[0].method"', '"product"'],
    [configured({ valueLevel: 1.5 }), "valueLevel", "a whole number"],
    [configured({ learn: { paths: ["gnere"] } }), "gnere", "genre"],
    [{ queries, configurations: [] }, '"configurations"', "not empty"],
    [{ queries, configurations: [{ name: "a" }, { name: "a" }] }, "Two configurations", "Rename"],
    [{ queries: [...queries, ...queries] }, "Two cases", "Rename"],
    [{}, "no queries", '"generate"'],
    [{ queries, documents: undefined }, "no documents", '"file"'],
    [{ queries: [caseOf("1", "b99")] }, 'No node has the identifier "b99"', "file#path"],
    [{ generate: { mistakes: ["tag-tpyo"] } }, "generate.mistakes[0]", '"tag-typo"'],
    [{ generate: { records: ["boook"] } }, 'no records named "boook"', '"book"'],
    [
      { generate: { count: 1 }, queries: [caseOf("1", [], { id: "mistaken-1" })] },
      "generated case",
      "remove",
    ],
  ] as const;
  for (const [settings, message, hint] of FAULTS) {
    it(`is refused with a place and a mend: ${message}`, async () => {
      const error = await errorOf(() => run(settings));
      expect(error.message).to.include(message);
      expect(error.hint).to.include(hint);
      expect(basename(error.position?.file ?? "")).to.equal("e.json");
    });
  }

  it("points at the very key or comma", async () => {
    const unknown = await faultIn('{ "version": 1,\r\n  "sead": 2 }');
    expect(unknown.position).to.include({ line: 2, column: 3 });
    const comma = await faultIn('{ "version": 1,\n}');
    expect(comma.position).to.include({ line: 2, column: 1 });
    expect(comma.hint).to.include("comma");
  });

  it("says what is wrong with text that is not one JSON object", async () => {
    expect((await faultIn("")).message).to.include("empty");
    expect((await faultIn("{ “version”: 1 }")).hint).to.include("straight double quotes");
    expect((await faultIn('{ "seed": 1, "seed": 2 }')).message).to.include("twice");
    expect((await faultIn("[]")).hint).to.include("an object");
    expect((await faultIn("[".repeat(100_000))).message).to.include("too deeply");
  });

  it("places a fault in a cases file on its line", async () => {
    const lines = `${JSON.stringify(queries[0])}\n\n{"id": 2, "query": 3, "wanted": []}\n`;
    const { position, excerpt } = await errorOf(() =>
      run({ queries: "c.jsonl" }, { "c.jsonl": lines }),
    );
    expect(position).to.include({ line: 3, column: 20 });
    expect(basename(position?.file ?? "")).to.equal("c.jsonl");
    expect(excerpt?.text[excerpt.caret]).to.equal("3");
  });

  it("is read in UTF-16, with a BOM, with CRLF, and beside compressed files", async () => {
    const settings = {
      version: 1,
      title: "Brontë",
      documents: "l.xml.gz",
      queries: "c.jsonl.gz",
      configurations: [{ name: "a" }],
    };
    const text = `\ufeff${JSON.stringify(settings, null, 1).replaceAll("\n", "\r\n")}`;
    const files = {
      "l.xml.gz": gzipSync(LIBRARY),
      "c.jsonl.gz": gzipSync(`${JSON.stringify(queries[0])}\r\n`),
    };
    for (const encoding of ["utf8", "utf16le"] as const) {
      const { title, cases } = await run({}, { ...files, "e.json": Buffer.from(text, encoding) });
      expect([title, cases[0].trials[0].rank]).to.deep.equal(["Brontë", 1]);
    }
  });
});
