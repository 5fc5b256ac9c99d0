import { expect } from "chai";
import { Command } from "commander";
import { mock } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { addExperimentCommand } from "../../src/cli/commands/experiment.js";
import { addParseCommand } from "../../src/cli/commands/parse.js";
import { addSearchCommand } from "../../src/cli/commands/search.js";
import { open } from "../../src/index.js";
import { readElements } from "../../src/xml/elements.js";
import { folderWith } from "../support/documents.js";

const SAMPLE = "samples/search/harbours.xml";

/** Runs `rlxquery ...` in this process. */
async function rlxquery(...args) {
  const program = new Command("rlxquery").exitOverride();
  for (const add of [addSearchCommand, addParseCommand, addExperimentCommand]) add(program);
  const writes = [process.stdout, process.stderr].map((stream) =>
    mock.method(stream, "write", () => true),
  );
  const error = await program.parseAsync(args, { from: "user" }).then(
    () => undefined,
    (thrown) => thrown,
  );
  const [out, err] = writes.map((write) =>
    stripVTControlCharacters(write.mock.calls.map((call) => call.arguments[0]).join("")),
  );
  mock.restoreAll();
  const status = process.exitCode ?? 0;
  process.exitCode = undefined;
  return { out, err, error, status };
}

const columns = (run) =>
  run
    .trim()
    .split("\n")
    .map((line) => line.split(" ").slice(0, 4).join(" "));

describe("rlxquery search", () => {
  const path = folderWith({
    "2003.xml":
      '<inex_topic topic_id="7" query_type="CO"><title>//sec[about(., silt)]//p</title></inex_topic>',
    "2009.xml": `<file><topic id="8"><title>wind</title><castitle>//article[.//yr &lt; 2001 and about(., lamp)]</castitle></topic>
      <topic id="9"><title>silt</title><castitle>//article[about(silt)]</castitle></topic></file>`,
    "odd.xml": "<r><d>=1+1 fox \u009b2J</d><d>owl</d></r>",
    "rules.json": '{ "ss1": { "INEXname": "part" } }',
    "bad.json": "{ ss1 }",
    "a.xml": "<d><p>red fox</p><p>owl</p></d>",
    "b.xml": "<d><p>fox in a long tale</p></d>",
    "fox.tsv": "1\t//p[about(., fox)]\r\n2\tunjudged\r\n",
    "elements.txt": "1 0 b#/d[1]/p[1] 1\n1 0 a.xml#/d[1]/p[1] 0\n",
    "documents.txt": "1 0 a 1\n1 0 gone 1\n",
    ...Object.fromEntries(
      [
        ["elements", "element"],
        ["documents", "document"],
      ].map(([name, unit]) => [
        `${name}.json`,
        JSON.stringify({
          version: 1,
          documents: ["a.xml", "b.xml"],
          search: { topics: "fox.tsv", judgments: `${name}.txt`, unit },
          configurations: [{ name: "plain" }],
        }),
      ]),
    ),
  });

  it("prints as JSON what the library returns", async () => {
    const { out } = await rlxquery(
      "search",
      "tidal power",
      SAMPLE,
      "--format",
      "json",
      "--no-tah",
      "--explain",
    );
    const result = await (await open(SAMPLE)).search("tidal power", { explain: true });
    expect(JSON.parse(out)).to.eql(JSON.parse(JSON.stringify(result)));
    expect(result.hits.length).to.be.above(2);
  });

  it("exits with 1 when there is no hit", async () => {
    expect(await rlxquery("search", "zebra", SAMPLE)).to.include({
      out: "",
      err: "No hit.\n",
      status: 1,
    });
  });

  it("keeps a document's text from acting on a terminal or a spreadsheet", async () => {
    const shown = async (format) =>
      (await rlxquery("search", "fox", path("odd.xml"), "--format", format)).out;
    expect(await shown("table")).to.contain("fox \\u{9b}2J");
    expect(await shown("csv")).to.contain("'=1+1");
  });

  it("reads rules from a file", async () => {
    const withRules = (file) =>
      rlxquery("search", "//part//title", SAMPLE, "--match", "strict", "--rules", path(file));
    expect((await withRules("rules.json")).out).to.equal("<title>Costs</title>\n");
    expect((await withRules("bad.json")).error.code).to.equal("RLX_RULES");
  });

  it("writes a TREC run of plain words, by document", async () => {
    const { out } = await rlxquery(
      "search",
      "--topics",
      "samples/search/topics.tsv",
      "--target",
      "sec",
      "--limit",
      "2",
      SAMPLE,
    );
    expect(columns(out)).to.eql(["t1 Q0 H1 1", "t1 Q0 H3 2", "t2 Q0 H1 1", "t2 Q0 H2 2"]);
  });

  it("runs INEX topics of both forms, and goes on after a bad one", async () => {
    const topics = [
      "--topics",
      path("2003.xml"),
      "--topics",
      path("2009.xml"),
      "--limit",
      "1",
      SAMPLE,
    ];
    const { out, err, status } = await rlxquery("search", ...topics, "--unit", "element");
    expect(columns(out)).to.eql([
      "7 Q0 /journal[1]/article[1]/sec[2]/p[1] 1",
      "8 Q0 /journal[1]/article[3] 1",
    ]);
    expect(err).to.contain("2009.xml#9:1:17");
    expect(status).to.equal(2);
    const run = (await rlxquery("search", ...topics, "--format", "inex", "--field", "title")).out;
    expect(readElements(run).children.filter((child) => typeof child !== "string")).to.have.length(
      3,
    );
    expect(run).to.contain("<result><file>harbours</file><path>/journal[1]/article[4]");
  });

  it("is checked by parse against INEX's rules of form", async () => {
    const { out, err } = await rlxquery("parse", "--topics", path("2003.xml"));
    expect(out).to.equal("7\t//sec[about(., silt)]//p\n");
    expect(err).to.contain("//A[B]//C").and.contain("query_type is CO");
    expect((await rlxquery("parse", "--language", "nexi", "//a[.//y = 1]")).err).to.contain(
      "about()",
    );
    expect(JSON.parse((await rlxquery("parse", "//a[about(., x y)]")).out).language).to.equal(
      "nexi",
    );
  });

  it("is scored by experiment, per element and per document", async () => {
    for (const [file, mrr] of [
      ["elements.json", 0.5],
      ["documents.json", 1],
    ] as const) {
      const { out, err } = await rlxquery("experiment", path(file), "--format", "json");
      expect(JSON.parse(out).configurations[0].scores).to.include({ map: 0.5, mrr });
      expect(err).to.contain("1 of 2 topics");
    }
  });
});
