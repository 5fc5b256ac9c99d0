// The parts of a query that hold no expression: text, numbers, names, node tests and types.
import type { Literal } from "../expressions.js";
import { lexicalName, type QName } from "../names.js";
import type { ItemType, KindTest, NodeTest, SequenceType } from "../types.js";

const ESCAPES = new Map([
  ["&", "&amp;"],
  ["<", "&lt;"],
  ["{", "{{"],
  ["}", "}}"],
  ['"', '""'],
]);

const escape = (character: string): string =>
  ESCAPES.get(character) ?? `&#${character.charCodeAt(0)};`;

// Line ends are normalised on reading, and would hide among those of the layout.
export function quote(text: string): string {
  return `"${text.replace(/[&"\t\n\r\x7F-\x9F\u2028]/g, escape)}"`;
}

export function attributeText(text: string): string {
  return text.replace(/[&<{}"\t\n\r\x7F-\x9F\u2028]/g, escape);
}

export function elementText(text: string): string {
  // White space alone would be dropped as boundary space.
  return text.replace(/[&<{}\t\n\r\x7F-\x9F\u2028]|^ (?= *$)/g, escape).replaceAll("]]>", "]]&gt;");
}

/** A label, or the name of a hierarchy. */
export function word(text: string): string {
  return /^[A-Za-z_][\w-]*$/.test(text) ? text : quote(text);
}

export function variable(name: QName): string {
  return `$${lexicalName(name)}`;
}

/** A number that code made may lack the point or exponent that marks its type. */
export function literal({ type, value }: Literal): string {
  if (type === "string") return quote(value);
  if (!/\d/.test(value)) return `xs:double(${quote(value.replace("Infinity", "INF"))})`;
  if (/e/i.test(value)) return value;
  if (type === "double") return `${value}e0`;
  return type === "decimal" && !value.includes(".") ? `${value}.0` : value;
}

export function nodeTest(test: NodeTest): string {
  if (test.kind === "kind-test") return kindTest(test);
  const { prefix, uri, local } = test;
  if (prefix) return `${prefix}:${local ?? "*"}`;
  if (local !== undefined && (prefix === "" || uri === "")) return local;
  const wildcard = local === undefined ? "*" : `*:${local}`;
  // XQuery 1.0 cannot name a namespace that has no prefix.
  return uri === undefined ? wildcard : `${wildcard}[namespace-uri() = ${quote(uri)}]`;
}

function kindTest({ node, name, typeName, element }: KindTest): string {
  if (node === "document") return `document-node(${element ? kindTest(element) : ""})`;
  const named = name && lexicalName(name);
  const inside = typeName ? `${named ?? "*"}, ${lexicalName(typeName)}` : (named ?? "");
  return `${node ?? "node"}(${inside})`;
}

function itemType(item: ItemType): string {
  if (item.kind === "kind-test") return kindTest(item);
  if (item.kind === "atomic-type") return lexicalName(item.name);
  return item.kind === "any-item" ? "item()" : "empty-sequence()";
}

export function sequenceType({ item, occurrence }: SequenceType): string {
  return itemType(item) + (occurrence ?? "");
}

export function typeDeclaration(type?: SequenceType): string {
  return type ? ` as ${sequenceType(type)}` : "";
}
