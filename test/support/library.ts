import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { open } from "../../src/index.js";

/** A new folder with these files in it. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), "rlxquery-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** A function that runs a query on `xml`. */
export function querying(xml, options = {}) {
  let database;
  return async (text, queryOptions) => {
    database ??= await open(
      [xml].flat().map((each) => (each.startsWith("<") ? { xml: each } : each)),
      options,
    );
    return database.query(text, queryOptions);
  };
}

export const texts = (result) =>
  result.answers.map(({ items }) => items.map(({ text }) => text).join("|"));

/** An answer's relaxations, as `from → to` or `dropped condition`. */
export const reasons = ({ relaxations }) =>
  relaxations.map(({ condition, from, to }) =>
    to === null ? `dropped ${condition}` : `${from} → ${to}`,
  );

export async function failureOf(work) {
  try {
    await work;
  } catch (error) {
    return error;
  }
  throw new Error("Expected an error.");
}
