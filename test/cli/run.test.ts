import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, renameSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect } from "chai";
import { open } from "../../src/index.js";
import { CLI, rlxquery } from "../support/command.js";
import { folderWith } from "../support/library.js";

const LIBRARY = resolve("samples/library.xml");
const NEAR = "//book[year = 1846]/title";
const ESCAPE = "\u001b";

describe("rlxquery run", () => {
  it("prints only the items on standard output, and what it changed on standard error", () => {
    expect(rlxquery(NEAR, LIBRARY)).to.deep.equal({
      out: "<title>Wuthering Heights</title>\n<title>Jane Eyre</title>\n",
      err: "No exact answer; 2 approximate answers by relaxing the query.\n  1846 → 1847\n",
      status: 0,
    });
  });

  it("says nothing of exact answers", () => {
    expect(rlxquery("run", "//book[year = 1818]/title", LIBRARY, "--format", "text")).to.deep.equal(
      { out: "Frankenstein\n", err: "", status: 0 },
    );
  });

  it("exits with 1 when answers are too few", () => {
    expect(rlxquery(NEAR, LIBRARY, "--exact")).to.deep.equal({
      out: "",
      err: "No exact answer.\n",
      status: 1,
    });
    expect(rlxquery(NEAR, LIBRARY, "--at-least", "99").status).to.equal(1);
  });

  it("says plainly when even the best answer is weak", () => {
    expect(rlxquery('//book[title = "The Island of Doctor Moreau"]', LIBRARY).err).to.include(
      "Even the best is weak",
    );
  });

  it("prints as JSON what the library returns", async () => {
    const result = await (await open(LIBRARY)).query(NEAR, { limit: 1, explain: true });
    const printed = (...more) => rlxquery(NEAR, LIBRARY, "--no-tah", "--limit", "1", ...more).out;
    expect(printed("--format", "json", "--explain")).to.equal(
      `${JSON.stringify(result, null, 2)}\n`,
    );
    expect(JSON.parse(printed("--format", "jsonl"))).to.deep.equal(result.answers[0]);
    expect(printed("--emit-xquery")).to.equal(`${result.relaxedQuery}\n`);
  });

  it("keeps a formula text in CSV, and a control character text on a terminal", () => {
    const input = '<r><v>=1+1</v><v>-5</v><v>a,"b"&#x9b;2J</v></r>';
    const cells = rlxquery("//v", "-", "--format", "csv", { input }).out.split("\n").slice(1, 4);
    expect(cells.map((line) => line.split(",true,")[1].split(",'-,")[0])).to.deep.equal([
      "'=1+1",
      "-5",
      '"a,""b""\u009b2J"',
    ]);
    expect(rlxquery("//v", "-", "--format", "table", { input }).out).to.include("\\u{9b}2J");
  });

  it("binds a variable as data, and compares a numeral as a number", () => {
    const query = "//book[author = $who and price < $most]/title/string()";
    expect(
      rlxquery(
        query,
        LIBRARY,
        "--exact",
        "--var",
        "who=Jules Verne",
        "--var",
        "most=100",
      ).out.split("\n"),
    ).to.have.length(4);
    expect(
      rlxquery(query, LIBRARY, "--exact", "--var", 'who=" or "1"="1', "--var", "most=100").out,
    ).to.equal("");
  });

  it("finds doc() beside a query file, and loads ./tah unless told not to", () => {
    const cwd = folderWith({
      "q.rlxq": 'doc("d.xml")//v[. = #"Nordic"]',
      "d.xml": "<r><v>Norway</v></r>",
      "regions.xml": readFileSync("tah/regions.xml"),
    });
    mkdirSync(join(cwd, "tah"));
    renameSync(join(cwd, "regions.xml"), join(cwd, "tah/regions.xml"));
    expect(rlxquery("-f", "q.rlxq", { cwd }).out).to.equal("<v>Norway</v>\n");
    expect(rlxquery("-f", "q.rlxq", "--no-tah", { cwd }).status).to.equal(2);
    expect(rlxquery("-f", join(cwd, "q.rlxq"), "--tah", "regions").out).to.equal("<v>Norway</v>\n");
  });

  describe("the table", () => {
    const table = (query, options) => rlxquery(query, LIBRARY, "--format", "table", options).out;

    it("marks the matched value in colour, unless NO_COLOR is set", () => {
      const query = '//book[title = "Drakula"]';
      expect(table(query, { env: { FORCE_COLOR: "1" } })).to.include(
        `${ESCAPE}[1m${ESCAPE}[33mDracula`,
      );
      expect(table(query, { env: { FORCE_COLOR: "1", NO_COLOR: "1" } })).not.to.include(ESCAPE);
    });

    it("fits a narrow terminal", () => {
      const lines = table('//novel[writer = "Stevenson"]', { env: { COLUMNS: "50" } }).split("\n");
      expect(Math.max(...lines.map(({ length }) => length))).to.be.within(30, 50);
    });

    it("folds a long tail of ties", () => {
      const input = `<r>${"<v>apple</v>".repeat(2000)}</r>`;
      const lines = rlxquery('//v[. = "Apple"] AT-LEAST 2', "-", "--format", "table", { input })
        .out.trimEnd()
        .split("\n");
      expect(lines).to.have.length(6);
      expect(lines.at(-1)).to.include("1,998 more answers with the same score");
    });
  });

  describe("an error", () => {
    const broken = join(folderWith({ "broken.xml": "<a>\n<b></a>" }), "broken.xml");
    const cases = {
      "a syntax error": [["//book[year == 1]", LIBRARY], /query:1:1\d\n.*\n +\^\nhint: /],
      "an unbound variable": [
        ["for $book in //book return $bok", LIBRARY],
        /query:1:28\n.*\n +\^\nhint: .*\$book/,
      ],
      "an unknown label": [
        ["//book[year = 1 LABEL-V when] RANK-BY [(wen)]", LIBRARY],
        /query:1:41[^]*Did you mean when\?/,
      ],
      "a missing file": [["//a", "samples/libary.xml"], /samples\/libary\.xml[^]*library\.xml/],
      "broken XML": [["//a", broken], /broken\.xml:2:\d+\n.*\n +\^/],
      "no input": [["//a"], /hint: /],
      "a file in place of the query": [[LIBRARY, "//a"], /Put the query first/],
      "a bad option": [["//a", LIBRARY, "--limit", "x"], /whole number/],
      "a runaway query": [
        [
          "count(for $a in 1 to 100000, $b in 1 to 100000 where $a * $b = 0 return 1)",
          "--timeout",
          "0.2",
        ],
        /RLX_TIMEOUT/,
      ],
    };
    for (const [name, [args, message]] of Object.entries(cases)) {
      it(`for ${name} is a few lines, and exit status 2`, () => {
        const { out, err, status } = rlxquery(...args);
        expect([out, status]).to.deep.equal(["", 2]);
        expect(err).to.match(message);
        expect(err.split("\n").length).to.be.at.most(7);
      });
    }
  });

  describe("into a pipe", () => {
    const started = (count) =>
      spawn(process.execPath, [
        CLI,
        `for $a in 1 to ${count}, $b in 1 to 1000 return "${"x".repeat(99)}"`,
      ]);

    it("stops quietly when the reader does", async () => {
      const child = started(100_000);
      const errors = child.stderr.toArray();
      await once(child.stdout, "data");
      child.stdout.destroy();
      expect([(await once(child, "close"))[0], await errors]).to.deep.equal([0, []]);
    });

    it("arrives whole at a slow reader", async () => {
      const child = started(500);
      await pause(300);
      let bytes = 0;
      for await (const chunk of child.stdout) bytes += chunk.length;
      expect(bytes).to.equal(50_000_000);
    });
  });
});

describe("the other commands", () => {
  it("parse prints the object model", () => {
    expect(JSON.parse(rlxquery("parse", "//a AT-LEAST 2").out).body).to.include({
      kind: "controlled",
      atLeast: 2,
    });
  });

  it("describe gives each path's count, type and samples", () => {
    const paths = JSON.parse(rlxquery("describe", LIBRARY, "--format", "json").out);
    expect(paths.find(({ path }) => path === "/library/book/year")).to.deep.include({
      count: 16,
      type: "number",
      samples: ["1818", "1826", "1847"],
    });
  });

  it("each have help with examples, and the program a version", () => {
    const commands = [
      ...rlxquery("--help")
        .out.split("Commands:")[1]
        .split("\n\n")[0]
        .matchAll(/^ {2}(\w+)/gm),
    ].map(([, name]) => name);
    expect(commands).to.include.members(["run", "parse", "describe", "tah"]);
    for (const name of commands.filter((each) => each !== "help"))
      expect(rlxquery(name, "--help").out, name).to.match(/Examples:\n +\S*.*rlxquery/);
    expect(rlxquery("--version").out.trim()).to.equal(
      JSON.parse(readFileSync("package.json", "utf8")).version,
    );
  });
});
