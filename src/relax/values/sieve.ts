// Coarse tests that a server can run. Each lets through every value that its matcher could accept,
// and as few others as a regular expression can.
import { stem } from "porter2";
import { tolerableSlips } from "../../text/spelling.js";
import { isInitial } from "../../text/word-similarity.js";
import type { Sieve } from "../../tree/remote.js";
import type { Phrase, TextOperator } from "./phrase.js";

const LETTER = "[a-z0-9]";
const GAP = "[^a-z0-9]";
const START = `(^|${GAP})`;
const END = `($|${GAP})`;
/** Folding is left to the matcher, so whatever needs it gets through. */
const NOT_ASCII = String.raw`[^\t\n\r -~]`;

/** What `readNumber` or a cast to `xs:double` may read. */
export const NUMBER_SIEVE: Sieve = [
  [String.raw`^${GAP}*[a-z]{0,3}${GAP}*[0-9][0-9.,'\s]*(e[+\-]?[0-9]+)?[^0-9]*[23]?${GAP}*$`],
  [String.raw`^\s*[+\-]?inf\s*$`],
  [NOT_ASCII, String.raw`\p{Nd}`],
];

/** What `readDate` may read. */
export const DATE_SIEVE: Sieve = [
  [String.raw`^\s*([a-z]+[.,]*\s+)?[0-9]{1,4}[\-/.][0-9][0-9]?($|[^0-9])`],
  ["[0-9][0-9]", `${START}(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)`],
  [NOT_ASCII, "[0-9][0-9]"],
];

/** `letters` with at most one slip: one changed, left out or put in, or two swapped. */
function slipped(letters: readonly string[]): string {
  const forms = letters.flatMap((letter, at) => {
    const [before, after] = [letters.slice(0, at).join(""), letters.slice(at + 1)];
    return [
      `${before}${LETTER}?${after.join("")}`,
      `${before}${LETTER}${letter}${after.join("")}`,
      `${before}${after.at(0) ?? ""}${letter}${after.length > 0 ? after.slice(1).join("") : LETTER}`,
    ];
  });
  return `(${forms.join("|")})`;
}

/** The words that `wordSimilarity` may find like `word`, initials aside. */
function alikeTo(word: string): string[] {
  const letters = [...word];
  const half = letters.length >> 1;
  // Of two slips, one half has at most one.
  const misspelt =
    tolerableSlips(word.length + 2) < 2
      ? [`${slipped(letters)}${END}`]
      : [slipped(letters.slice(0, half)), `${LETTER}*${slipped(letters.slice(half))}${END}`];
  const inflectedOrShortened = letters.slice(0, stem(word).length > 3 ? 3 : 2).join("");
  const [first, last] = [letters[0], letters[letters.length - 1]];
  const between = /[aeiou]/.test(word.slice(1)) ? "[b-df-hj-np-tv-z]" : LETTER;
  return [...misspelt, inflectedOrShortened, `${first}${between}*${last}${END}`];
}

function partnerOf(word: string, operator: TextOperator, mayBeInitial: boolean): string {
  const initial = mayBeInitial ? [`${[...word][0]}${END}`] : [];
  const whole = `${START}(${[...alikeTo(word), ...initial].join("|")})`;
  return operator === "=" ? whole : `${whole}|${word}`;
}

/** The values that may share a word with the phrase, as level 3 asks. */
export function sharingSieve({ words, operator }: Phrase): Sieve {
  const inFull = words.filter((word) => !isInitial(word));
  return [[NOT_ASCII], ...inFull.map((word) => [partnerOf(word, operator, false)])];
}

/** Levels 0 to 2. Undefined for a phrase without words. */
export function phraseSieve({
  words,
  letters,
  operator,
  isAcronym,
  acronyms,
}: Phrase): Sieve | undefined {
  if (words.length === 0) return undefined;
  const isWhole = operator === "=";
  const spelling = (text: string): string[] => {
    const spaced = [...text].join(`${GAP}*`);
    return [isWhole ? `^${GAP}*${spaced}${GAP}*$` : spaced];
  };
  const partner = (word: string): string => partnerOf(word, operator, isWhole && words.length > 1);
  const inFull = words.filter((word) => !isInitial(word));
  return [
    [NOT_ASCII],
    spelling(letters),
    // Initials alone can only be in another order.
    inFull.length > 0 ? inFull.map(partner) : [words.join("|")],
    ...(isWhole ? acronyms.map(spelling) : []),
    ...(isWhole && isAcronym ? [[...letters].map((letter) => START + letter)] : []),
  ];
}
