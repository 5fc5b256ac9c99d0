import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect } from "chai";
import fc from "fast-check";
import { RlxError } from "../../src/errors/error.js";
import { loadCollection } from "../../src/input/load.js";
import { serialize } from "../../src/xml/serialize.js";

export const ENGINES = ["indexed", "dom"] as const;

/** A collection of one document or several, each given as text or bytes. */
export function load(xml, engine: "indexed" | "dom" = "indexed", options = {}) {
  const inputs = (Array.isArray(xml) ? xml : [xml]).map((each) => ({ xml: each }));
  return loadCollection(inputs, { engine, warn: () => undefined, ...options });
}

/** Loads `inputs`, and gives its documents printed again, their names, and the warnings. */
export async function reread(inputs, options = {}) {
  const warnings: string[] = [];
  const warn = (message) => warnings.push(message);
  const collection = await loadCollection([inputs].flat(), { warn, ...options });
  const { documents } = collection;
  const xml = documents.map(({ node }) => serialize(collection, node)).join("");
  return { xml, files: documents.map(({ file }) => file), warnings };
}

/** The RlxError that `promise` must end in. */
export async function refusal(promise): Promise<RlxError> {
  const outcome = await promise.catch((error) => error);
  expect(outcome).to.be.instanceOf(RlxError);
  return outcome;
}

const folders: string[] = [];
process.once("exit", () =>
  folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })),
);

/** A temporary folder with these files in it. Returns a function from a name to its path. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "rlxquery é "));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = "") => join(folder, name);
}

// Few names and values, so that paths and values repeat. `p` and `q` are one namespace.
const elementName = fc.constantFrom("a", "a", "b", "b", "c", "p:a", "q:a", "имя");
const words = [
  "x",
  "y",
  "x y",
  "1",
  "01",
  "2.5",
  " 7 ",
  "-3e1",
  "INF",
  "NaN",
  "é",
  "😀",
  " ",
  "\n",
];
const text = fc.constantFrom(...words, "&amp;", "&lt;", "&#13;", "&#x4E2D;", "]");
const leaf = fc.oneof(
  { weight: 5, arbitrary: text },
  fc.constantFrom("<![CDATA[<y>]]>", "<![CDATA[]]>", "<!--c-->", "<!---->", "<?a d?>", "<?t?>"),
);
const attributes = fc
  .tuple(
    fc.subarray(["id", "a", "p:a", "xml:lang"]),
    fc.array(fc.oneof(text, fc.constant("")), { minLength: 4, maxLength: 4 }),
    fc.constantFrom("", "", "", "", "", ' xmlns="urn:p"', ' xmlns=""', ' xmlns:q="urn:q"'),
  )
  .map(
    ([names, values, xmlns]) => names.map((name, i) => ` ${name}="${values[i]}"`).join("") + xmlns,
  );

function element(depth: number, declarations = ""): fc.Arbitrary<string> {
  const child = depth === 0 ? leaf : fc.oneof(leaf, element(depth - 1));
  return fc
    .tuple(elementName, attributes, fc.array(child, { maxLength: 5 }))
    .map(([name, own, children]) => {
      const tag = name + (declarations || own);
      return children.length > 0 ? `<${tag}>${children.join("")}</${name}>` : `<${tag}/>`;
    });
}

/** Small well-formed documents with every kind of node, mixed content and namespaces. */
export const randomDocument: fc.Arbitrary<string> = fc
  .tuple(
    fc.constantFrom("", '<?xml version="1.0"?>\n', "<!--before-->"),
    element(3, ' xmlns:p="urn:p" xmlns:q="urn:p"'),
    fc.constantFrom("", "\n", "<?after x?>"),
  )
  .map((parts) => parts.join(""));
