// The functions that ask about the focus, the inputs and the query itself.
import type { QName } from "../../model/names.js";
import { CODEPOINT_COLLATION } from "../atomic/strings.js";
import { noFocus } from "../compile/focus.js";
import { fail, quoted, unlessError } from "../fail.js";
import { stringOf, type Item, type Sequence } from "../items.js";
import type { Runtime } from "../runtime.js";
import { text, unlessEmpty, type Library } from "./builtin.js";
import { resolveUri, uriItem } from "./uris.js";

const document = unlessEmpty(
  (uri: Item, _, { host }) =>
    host.document(stringOf(uri)) ??
    fail("FODC0002", `There is no document ${quoted(stringOf(uri))}.`),
);

function collection([uri]: readonly (Sequence | undefined)[], { host }: Runtime): Sequence {
  if (text(uri) !== "") {
    fail(
      "FODC0002",
      "Named collections are not supported.",
      "Give the files as inputs, and call collection() without an argument.",
    );
  }
  return host.documents.length > 0
    ? host.documents
    : fail("FODC0002", "There are no input documents.");
}

function raise([name, description]: readonly (Sequence | undefined)[]): never {
  const code = (name?.at(0) as { value: QName } | undefined)?.value.local ?? "FOER0000";
  return fail(code, text(description) || "The query called error().");
}

export const CONTEXT: Library = {
  "position()": (_, __, scope) => (scope.contextItem ? scope.position : noFocus()),
  "last()": (_, __, scope) => (scope.contextItem ? scope.size : noFocus()),
  "doc(string?)": document,
  "document(string?)": document,
  "doc-available(string?)": ([uri], { host }) =>
    uri.length > 0 && unlessError(() => host.document(text(uri))) !== undefined,
  "collection([string?])": collection,
  "default-collation()": () => CODEPOINT_COLLATION,
  "static-base-uri()": (_, runtime) => uriItem(runtime.setting("base-uri")),
  "resolve-uri(string?, [string])": unlessEmpty((uri: Item, [, base], runtime) =>
    uriItem(
      resolveUri(stringOf(uri), base ? text(base) : runtime.setting("base-uri")) ??
        fail(
          "FORG0002",
          `${quoted(stringOf(uri))} cannot be resolved without an absolute base URI.`,
        ),
    ),
  ),
  "error([QName?], [string], [item*])": raise,
  "trace(item*, string)": ([items, label], { host }) => {
    host.warn(`${text(label)} ${items.map(stringOf).join(", ")}`);
    return items;
  },
};
