import { expect } from "chai";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { namedPaths } from "../../src/hierarchy/endings.js";
import { shippedNames } from "../../src/hierarchy/files.js";
import { HierarchySet, loadHierarchies } from "../../src/hierarchy/manager.js";
import { errorOf, flattened, load, quiet, read, scratchFolders } from "./support.js";

const tah = (name, appliesTo = "") =>
  `<tah name="${name}" applies-to="${appliesTo}"><concept name="é"/></tah>`;
const namesIn = ({ all }) => all.map(({ name }) => name);

describe("loadHierarchies", () => {
  const folderOf = scratchFolders();

  it("loads a folder's hierarchies, a file named twice once, and warns of other XML", async () => {
    const folder = folderOf({
      "b.xml": tah("b"),
      "a.tah": tah("a"),
      "notes.txt": "<",
      "c.xml": "<data/>",
    });
    const warnings = [];
    const set = await loadHierarchies([folder, join(folder, "b.xml")], (text) =>
      warnings.push(text),
    );
    expect(namesIn(set)).to.eql(["a", "b"]);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.contain("c.xml: it starts with <data>");
  });

  it("reads a file however it was saved", async () => {
    const text = tah("h");
    for (const bytes of [
      `\ufeff${text}\r\n`,
      Buffer.from(`\ufeff${text}`, "utf16le"),
      Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, "latin1"),
      gzipSync(text),
      text.replace("é", "&eacute;"),
    ]) {
      const { all } = await loadHierarchies([folderOf({ "h.xml": bytes })], quiet);
      expect(flattened(all[0])).to.eql(flattened(read(text)));
    }
  });

  it("refuses two hierarchies of one name, and names both files", async () => {
    const folder = folderOf({ "a.xml": tah("h"), "b.xml": tah("h") });
    const { message } = await errorOf(() => loadHierarchies([folder], quiet));
    expect(message).to.match(/named "h", in .*a\.xml and .*b\.xml/);
  });

  it("gives the file and line of a fault", async () => {
    const folder = folderOf({ "a.xml": '<tah name="a">\n<concept/></tah>' });
    const { position } = await errorOf(() => loadHierarchies([folder], quiet));
    expect(position).to.include({ file: join(folder, "a.xml"), line: 2 });
  });

  it("loads each shipped hierarchy by its name, without a warning, and the manual lists it", async () => {
    expect(shippedNames()).to.include.members(["regions", "publications", "prices", "t1", "t2"]);
    expect(namesIn(await loadHierarchies(shippedNames(), expect.fail))).to.eql(shippedNames());
    const manual = readFileSync("docs/hierarchies.md", "utf8");
    for (const name of shippedNames()) expect(manual).to.contain(`| \`${name}\``);
  });

  it("suggests a shipped name for a path that is not there", async () => {
    const { hint } = await errorOf(() => loadHierarchies(["regoins"], quiet));
    expect(hint).to.equal('Did you mean "regions"?');
  });
});

describe("HierarchySet", () => {
  const set = new HierarchySet(
    [
      tah("names", "name"),
      tah("countries", "x:country/name @code"),
      tah("rooted", "/world/title"),
      '<xtah name="tags" applies-to="city/name"><concept name="a"/></xtah>',
    ].map((xml) => read(xml)),
  );

  it("finds a hierarchy by name, on its own side only", async () => {
    expect(set.named("tags", "path").kind).to.equal("tag");
    expect((await errorOf(() => set.named("tags", "value"))).hint).to.equal("Write USE-XTAH.");
  });

  it("says how to mend an unknown name", async () => {
    const at = { line: 1, column: 9 };
    const error = await errorOf(() => set.named("contries", "value", at));
    expect(error).to.include({ position: at, hint: 'Did you mean "countries"?' });
    expect((await errorOf(() => set.named("prices", "value"))).hint).to.contain("--tah prices");
  });

  it("applies the value hierarchy with the longest matching ending", async () => {
    const collection = await load(`<world xmlns="urn:w"><title/><country code="N"><name/><code/>
      <city><name/><world><title/></world></city></country></world>`);
    const applied = namedPaths(collection).flatMap((path) => {
      const hierarchy = set.applyingTo(path);
      return hierarchy ? `${path.parent.name.local}/${path.name.local}: ${hierarchy.name}` : [];
    });
    expect(applied).to.have.members([
      "world/title: rooted",
      "country/code: countries",
      "country/name: countries",
      "city/name: names",
    ]);
  });
});
