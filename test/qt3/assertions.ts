// Checks the outcome of a case, `{ items }` or `{ error }`, against its assertion.
import { DOMParser } from "@xmldom/xmldom";
import { serialize } from "../../src/xml/serialize.js";
import { isTrue, stringOf, XmlNode } from "../../src/xquery/items.js";
import { run } from "../xquery/support.js";

export function satisfies(outcome, assertion) {
  const { kind, members, code } = assertion;
  if (kind === "any-of") return members.some((each) => satisfies(outcome, each));
  if (kind === "all-of") return members.every((each) => satisfies(outcome, each));
  if (kind === "error")
    return outcome.error !== undefined && (code === "*" || code === outcome.error.code);
  if (!(kind in ON_ITEMS)) throw new Error(`Unknown assertion ${kind}`);
  return outcome.items !== undefined && ON_ITEMS[kind](outcome.items, assertion);
}

const holds = (query, items) =>
  isTrue(run(query, { variables: new Map([["result", items]]) }).items);
const isBoolean = (items, value) =>
  items.length === 1 && items[0].type === "boolean" && items[0].value === value;
const collapsed = (text) => text.replace(/\s+/g, " ").trim();

const ON_ITEMS = {
  assert: (items, { text }) => holds(text, items),
  "assert-true": (items) => isBoolean(items, true),
  "assert-false": (items) => isBoolean(items, false),
  "assert-empty": (items) => items.length === 0,
  "assert-count": (items, { text }) => items.length === Number(text),
  "assert-type": (items, { text }) => holds(`$result instance of ${text}`, items),
  "assert-eq": (items, { text }) =>
    items.length === 1 && holds(`$result = (${text}) or deep-equal($result, (${text}))`, items),
  "assert-deep-eq": (items, { text }) => holds(`deep-equal($result, (${text}))`, items),
  "assert-permutation": (items, { text }) =>
    holds(
      `let $expected := (${text})
       return count($result) = count($expected) and (every $each in $expected
         satisfies count(index-of($result, $each)) = count(index-of($expected, $each)))`,
      items,
    ),
  "assert-string-value": (items, { text, "normalize-space": normalizes }) => {
    const actual = items.map(stringOf).join(" ");
    return normalizes === "true" ? collapsed(actual) === collapsed(text) : actual === text;
  },
  "assert-xml": (items, { text, file, "ignore-prefixes": ignoresPrefixes }) => {
    const expected = file ? text.replace(/^<\?xml .*?\?>/, "").trim() : text;
    const actual = asXml(items);
    const form = (xml) => canonical(xml, ignoresPrefixes === "true");
    return actual === expected || form(actual) === form(expected);
  },
};

export function asXml(items) {
  const pieces = items.map((item, i) => {
    if (item instanceof XmlNode) return serialize(item.tree, item.id);
    const gap = i > 0 && !(items[i - 1] instanceof XmlNode) ? " " : "";
    return gap + stringOf(item).replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`);
  });
  return pieces.join("");
}

/** Keeps all that Canonical XML keeps: prefixes, namespaces in scope, comments and white space. */
function canonical(xml, ignoresPrefixes) {
  const nameOf = (node) =>
    ignoresPrefixes ? `{${node.namespaceURI}}${node.localName}` : node.nodeName;
  const write = (node, outer) => {
    if (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE)
      return node.data.replace(/[&<]/g, encodeURIComponent);
    if (node.nodeType !== node.ELEMENT_NODE)
      return `<${node.nodeName} ${JSON.stringify(node.data)}>`;
    const inScope = { ...outer };
    const attributes = [];
    for (const each of node.attributes) {
      if (/^xmlns(:|$)/.test(each.name)) inScope[each.name] = each.value;
      else attributes.push([nameOf(each), each.value]);
    }
    if (!ignoresPrefixes) attributes.push(...Object.entries(inScope).filter(([, uri]) => uri));
    const content = [...node.childNodes].map((child) => write(child, inScope)).join("");
    return `<${nameOf(node)} ${JSON.stringify(attributes.sort())}>${content}</>`;
  };
  return write(
    new DOMParser().parseFromString(`<all>${xml}</all>`, "text/xml").documentElement,
    {},
  );
}
