import { expect } from "chai";
import { Command } from "commander";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mock } from "node:test";
import { stripVTControlCharacters } from "node:util";
import { addTahCommand } from "../../src/cli/commands/tah.js";
import { scratchFolders } from "../hierarchy/support.js";

const LIBRARY = "samples/library.xml";

/** Runs `rlxquery tah ...` in this process. */
async function tah(...args) {
  const program = new Command("rlxquery").exitOverride();
  addTahCommand(program);
  const writes = [process.stdout, process.stderr].map((stream) =>
    mock.method(stream, "write", () => true),
  );
  const error = await program.parseAsync(["tah", ...args], { from: "user" }).then(
    () => undefined,
    (thrown) => thrown,
  );
  const [out, err] = writes.map((write) =>
    stripVTControlCharacters(write.mock.calls.map((call) => call.arguments[0]).join("")),
  );
  mock.restoreAll();
  return { out, err, error };
}

describe("rlxquery tah", () => {
  const folderOf = scratchFolders();
  const fileOf = (content) => join(folderOf({ "file.xml": content }), "file.xml");

  it("saves what it would print, as a file that covers the data", async () => {
    const file = fileOf("");
    const learn = ["learn", LIBRARY, "--path", "year", "--name", "eras"];
    const saved = await tah(...learn, "-o", file);
    expect(saved.out).to.equal("");
    expect(saved.err).to.match(/^Saved .*eras: \d+ concepts of numbers; applies to year/);
    expect(readFileSync(file, "utf8")).to.equal((await tah(...learn)).out);
    expect((await tah("check", file, "--data", LIBRARY)).out).to.contain("not in the hierarchy: 0");
  });

  it("imports a table, and finds where its values are in the data", async () => {
    const file = fileOf((await tah("import", "samples/genres.csv", "--header")).out);
    expect((await tah("show", file, "--data", LIBRARY, "--depth", "2")).out.split("\n")).to.eql([
      "genres: 6 concepts, 8 values",
      "20 nodes at book/genre, story/genre",
      "├── Fiction (20)",
      "│   ├── Speculative (12) …",
      "│   ├── Suspense (6) …",
      "│   └── Domestic (2) …",
      "└── Non-fiction (0)",
      "    └── Lives (0) …",
      "",
    ]);
  });

  it("draws a shared concept once, and counts its nodes once", async () => {
    const file = fileOf(`<xtah name="h"><concept name="all">
      <concept name="a"><concept name="work"><tag>book</tag><tag>library/book</tag></concept></concept>
      <concept name="b"><concept ref="work"/></concept></concept></xtah>`);
    const { out } = await tah("show", file, "--data", LIBRARY);
    expect(out).to.contain("all (16)").and.to.contain("work (16) (see above)");
  });

  it("lists what each side lacks, and points out another spelling", async () => {
    const file = fileOf(`<tah name="h" applies-to="c"><concept name="all">
      <value>Peru</value><value>Chad</value><value>Fiji</value></concept></tah>`);
    const data = fileOf("<r><c> Peru </c><c>CHAD</c><c>Iran&#x9b;</c><c>Iran&#x9b;</c><c/></r>");
    expect((await tah("check", file, "--data", data)).out.split("\n").slice(3)).to.eql([
      "In the data but not in the hierarchy: 2",
      "  2  Iran\\u{9b}",
      '  1  CHAD (the hierarchy has "Chad")',
      "",
      "In the hierarchy but not in the data: 2",
      "  Chad",
      "  Fiji",
      "",
    ]);
  });

  it("lists the numbers outside every range, and the empty ranges", async () => {
    const data = fileOf("<r><p>-1</p><p>$30</p><p>ask</p><p>60</p><p>150</p></r>");
    const { out } = await tah("check", "prices", "--data", data, "--path", "p");
    expect(out).to.match(/hierarchy: 2\n {2}1 {2}-1\n {2}1 {2}ask\n\n.*data: 1\n {2}cheap\n$/);
  });

  it("checks a whole folder, though some of it is for other data", async () => {
    const { out, err, error } = await tah("check", "tah", "--data", LIBRARY);
    expect(error).to.equal(undefined);
    expect(out).to.contain("valid regions").and.to.contain("valid t2");
    expect(err).to.contain("No path in the data ends with country/name.");
  });

  it("fails with the mend", async () => {
    const hints = {
      "--tags": ["learn", LIBRARY],
      "--data": ["show", "prices", "--path", "price"],
      "--path": ["check", "prices", "--data", LIBRARY],
      "name=": ["check", fileOf("<tah/>")],
      "<xtah>": ["check", folderOf({})],
    };
    for (const [hint, args] of Object.entries(hints)) {
      const { out, error } = await tah(...args);
      expect(out).to.equal("");
      expect(error.hint).to.contain(hint);
    }
  });

  it("has examples in each command's help", async () => {
    for (const name of ["learn", "import", "show", "check"]) {
      expect((await tah(name, "--help")).out).to.contain(`Examples:\n  rlxquery tah ${name} `);
    }
  });
});
