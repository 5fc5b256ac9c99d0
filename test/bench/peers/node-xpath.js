// Prints the string value of an XPath, by one of Node's usual libraries: LIBRARY XPATH FILE
import { readFileSync } from "node:fs";
import process from "node:process";

const [library, query, file] = process.argv.slice(2);
// Neither parser reads an external DTD.
const xml = readFileSync(file, "latin1").replace(/&(?!amp;|lt;|gt;)\w+;/g, "?");

if (library === "fontoxpath") {
  const { parseXmlDocument } = await import("slimdom");
  const { default: fontoxpath } = await import("fontoxpath");
  process.stdout.write(fontoxpath.evaluateXPathToString(query, parseXmlDocument(xml)));
} else {
  const { DOMParser } = await import("@xmldom/xmldom");
  const { default: xpath } = await import("xpath");
  process.stdout.write(
    String(xpath.select(query, new DOMParser().parseFromString(xml, "text/xml"))),
  );
}
