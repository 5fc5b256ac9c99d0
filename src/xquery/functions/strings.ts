import { collapseSpace, compareStrings } from "../atomic/strings.js";
import { fail, quoted } from "../fail.js";
import { checkLength } from "../growth.js";
import { areNodes, integerItem, numberOf, stringOf, type Atomic, type Sequence } from "../items.js";
import { convertTo } from "../sequence-types.js";
import { parameterType, span, text, type Library } from "./builtin.js";

export const SUBSTRING_TESTS = new Map<string, (whole: string, part: string) => boolean>([
  ["contains", (whole, part) => whole.includes(part)],
  ["starts-with", (whole, part) => whole.startsWith(part)],
  ["ends-with", (whole, part) => whole.endsWith(part)],
]);

const OPTIONAL_STRING = parameterType("string?");
const SURROGATE = /[\ud800-\udbff]/;

/** Something to index and slice by code point. */
function characters(string: string): string | string[] {
  return SURROGATE.test(string) ? [...string] : string;
}

function substringTests(): Library {
  const library: Library = {};
  for (const [name, test] of SUBSTRING_TESTS) {
    const role = `Argument 1 of ${name}()`;
    // XQuery allows one string; several nodes are a leniency.
    library[`${name}(item*, string?, [collation])`] = ([whole, part]) => {
      const sought = text(part);
      if (whole.length > 0 && areNodes(whole))
        return whole.some((node) => test(stringOf(node), sought));
      return test(text(convertTo(whole, OPTIONAL_STRING, role)), sought);
    };
  }
  return library;
}

function characterOf(code: number): string {
  const isAllowed =
    code < 0x20
      ? code === 0x09 || code === 0x0a || code === 0x0d
      : code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
  return isAllowed ? String.fromCodePoint(code) : fail("FOCH0001", `${code} is no XML character.`);
}

function translate([input, from, to]: readonly Sequence[]): string {
  const targets = [...text(to)];
  const replacements = new Map<string, string>();
  [...text(from)].forEach((character, i) => {
    if (!replacements.has(character)) replacements.set(character, targets[i] ?? "");
  });
  let result = "";
  for (const character of text(input)) result += replacements.get(character) ?? character;
  return result;
}

function normalizeUnicode(input: string, written: string): string {
  const form = collapseSpace(written).toUpperCase();
  if (form === "") return input;
  return /^NFK?[CD]$/.test(form)
    ? input.normalize(form)
    : fail("FOCH0003", `The normalization form ${quoted(form)} is not supported.`);
}

function percentEncoder(escaped: RegExp): (args: readonly Sequence[]) => string {
  return ([input]) =>
    text(input).replace(escaped, (run) =>
      Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&"),
    );
}

export const STRINGS: Library = {
  ...substringTests(),
  "string(item?=.)": ([item]) => text(item),
  "concat(atomic?, atomic?...)": (args) => args.map(text).join(""),
  "string-join(string*, [string])": ([items, separator]) =>
    items.map(stringOf).join(text(separator)),
  "string-length(string?=string())": ([input]) => characters(text(input)).length,
  "normalize-space(string?=string())": ([input]) => collapseSpace(text(input)),
  "normalize-unicode(string?, [string])": (args) =>
    normalizeUnicode(text(args[0]), args.length > 1 ? text(args[1]) : "NFC"),
  "upper-case(string?)": ([input]) => text(input).toUpperCase(),
  "lower-case(string?)": ([input]) => text(input).toLowerCase(),
  "translate(string?, string, string)": translate,
  "substring(string?, double, [double])": ([input, start, length]) => {
    const part = characters(text(input)).slice(...span(start, length));
    return typeof part === "string" ? part : part.join("");
  },
  "substring-before(string?, string?, [collation])": ([input, mark]) => {
    const whole = text(input);
    return whole.slice(0, Math.max(0, whole.indexOf(text(mark))));
  },
  "substring-after(string?, string?, [collation])": ([input, mark]) => {
    const whole = text(input);
    const index = whole.indexOf(text(mark));
    return index < 0 ? "" : whole.slice(index + text(mark).length);
  },
  "compare(string?, string?, [collation])": ([a, b]) =>
    a.length > 0 && b.length > 0 ? Math.sign(compareStrings(text(a), text(b))) : undefined,
  "codepoint-equal(string?, string?)": ([a, b]) =>
    a.length > 0 && b.length > 0 ? text(a) === text(b) : undefined,
  "codepoints-to-string(integer*)": ([codes]) =>
    codes.map((code) => characterOf(numberOf(code as Atomic))).join(""),
  "string-to-codepoints(string?)": ([input]) => {
    checkLength(text(input).length);
    return Array.from(text(input), (character) => integerItem(character.codePointAt(0) ?? 0));
  },
  "encode-for-uri(string?)": percentEncoder(/[^\w\-.~]+/g),
  "iri-to-uri(string?)": percentEncoder(/(?:[^!-~]|[<>"{}|\\^`])+/g),
  "escape-html-uri(string?)": percentEncoder(/[^ -~]+/g),
};
