import { expect } from "chai";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RlxError } from "../../src/errors/error.js";
import { conceptsUnder } from "../../src/hierarchy/hierarchy.js";
import { readHierarchy } from "../../src/hierarchy/read.js";
import { writeHierarchy } from "../../src/hierarchy/write.js";
import { loadCollection } from "../../src/input/load.js";
import { readElements } from "../../src/xml/elements.js";

export const quiet = () => {};

export const read = (xml, warn = quiet) => readHierarchy(readElements(xml, { warn }), warn);

export const write = (hierarchy) => [...writeHierarchy(hierarchy)].join("\n");

export const load = (xml, engine = "indexed") => loadCollection([{ xml }], { engine, warn: quiet });

/** `a(x, b(y))`: each concept with its members and then its children. */
export const sketch = (concepts) =>
  concepts
    .map(({ name, members, children }) => {
      const inside = [...members, sketch(children)].filter(Boolean).join(", ");
      return inside ? `${name}(${inside})` : name;
    })
    .join(", ");

/** Equal for equal hierarchies, and linear in size however much they share or nest. */
export function flattened({ name, kind, appliesTo, concepts }) {
  const numbers = new Map(conceptsUnder(concepts).map((concept, number) => [concept, number]));
  const numbered = (list) => list.map((concept) => numbers.get(concept));
  const all = [...numbers.keys()].map((each) => ({ ...each, children: numbered(each.children) }));
  return { name, kind, appliesTo, tops: numbered(concepts), all };
}

export async function errorOf(action) {
  try {
    await action();
  } catch (error) {
    expect(error).to.be.instanceOf(RlxError);
    return error;
  }
  return expect.fail("No error was thrown.");
}

/** Makes folders of files that last until the end of the suite. */
export function scratchFolders() {
  const folders = [];
  after(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));
  return (files) => {
    const folder = mkdtempSync(join(tmpdir(), "rlx tah é-"));
    folders.push(folder);
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return folder;
  };
}
