// Reads the catalogue of the W3C's XQuery test suite (QT3).
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { corpusPath } from "../support/corpus.js";

const rootOf = (file) =>
  new DOMParser().parseFromString(readFileSync(file, "utf8").replace(/^\uFEFF/, ""), "text/xml")
    .documentElement;

const childrenOf = (element, name?) =>
  [...element.childNodes].filter(
    (node) => node.nodeType === 1 && (!name || node.localName === name),
  );

const attributesOf = (element) =>
  Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));

/** An element's text, or that of the file it names, if the corpus has it. */
function textOf(element, folder) {
  const file = element.hasAttribute("file") && join(folder, element.getAttribute("file"));
  return file && existsSync(file) ? readFileSync(file, "utf8") : element.textContent;
}

function environmentOf(element, folder) {
  return {
    sources: childrenOf(element, "source")
      .map(attributesOf)
      .map((source) => ({ ...source, file: join(folder, source.file) })),
    namespaces: childrenOf(element, "namespace").map(attributesOf),
    parts: childrenOf(element).map(({ localName }) => localName),
  };
}

const namedEnvironments = (root, folder) =>
  childrenOf(root, "environment").map(
    (each) => [each.getAttribute("name"), () => environmentOf(each, folder)] as const,
  );

function assertionOf(element, folder) {
  return {
    ...attributesOf(element),
    kind: element.localName,
    text: textOf(element, folder),
    members: childrenOf(element).map((each) => assertionOf(each, folder)),
  };
}

/** The test sets in the folder `app` or `prod`, as paths within the suite. */
export const testSets = (folder) =>
  readdirSync(corpusPath("qt3", folder))
    .filter((file) => file.endsWith(".xml"))
    .map((file) => `${folder}/${file}`);

let sharedEnvironments;

/** The cases of one test set: each with its `name`, `query` and `expected` assertion. */
export function testCases(testSet) {
  sharedEnvironments ??= namedEnvironments(
    rootOf(corpusPath("qt3", "catalog.xml")),
    corpusPath("qt3"),
  );
  const file = corpusPath("qt3", testSet);
  const folder = dirname(file);
  const root = rootOf(file);
  const environments = new Map<string, () => unknown>([
    ...sharedEnvironments,
    ...namedEnvironments(root, folder),
  ]);
  return childrenOf(root, "test-case").map((element) => {
    const [environment] = childrenOf(element, "environment");
    const reference = environment ? environment.getAttribute("ref") : "empty";
    const files = [...element.getElementsByTagName("*")].flatMap(
      (each) => each.getAttribute("file") || [],
    );
    return {
      name: element.getAttribute("name"),
      lacksFiles: !files.every((each) => existsSync(join(folder, each))),
      query: textOf(childrenOf(element, "test")[0], folder),
      environment: reference ? environments.get(reference)() : environmentOf(environment, folder),
      dependencies: [root, element]
        .flatMap((each) => childrenOf(each, "dependency"))
        .map(attributesOf),
      hasModules: childrenOf(element, "module").length > 0,
      expected: assertionOf(childrenOf(childrenOf(element, "result")[0])[0], folder),
    };
  });
}

/** Why a case does not apply to XQuery 1.0 without schemas and modules, if it does not. */
export function whyOutOfScope({ dependencies, environment, hasModules, lacksFiles }) {
  for (const { type, value, satisfied } of dependencies) {
    if (type === "spec" && !/\bXQ10\b/.test(value)) return "is for XPath only, or for XQuery 3";
    if (type === "feature" && satisfied !== "false") return `needs the optional feature ${value}`;
  }
  if (hasModules) return "needs modules";
  if (
    environment.parts.includes("schema") ||
    environment.sources.some(({ validation }) => validation === "strict")
  )
    return "needs a schema";
  if (lacksFiles || !environment.sources.every(({ file }) => existsSync(file)))
    return "needs a file that the corpus lacks";
  return undefined;
}
