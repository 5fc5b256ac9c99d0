// The words of a text as the word index holds them: where each stands, and what it is filed under.
import { stem } from "porter2";
import { fold } from "./fold.js";
import { isUnspaced } from "./words.js";

type Visit = (start: number, end: number) => void;

const ASCII_END = 0x80;
const IS_WORD_CODE = Uint8Array.from({ length: ASCII_END }, (_, code) =>
  Number(/[a-z\d]/i.test(String.fromCharCode(code))),
);
const RUN = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*|\p{Extended_Pictographic}/uy;
const CHARACTER = /\P{M}\p{M}*/gu;
const MINUS = 0x2d;
const MINUS_SIGN = 0x2212;
const BEFORE_SIGN = /^[\s([=:,;]?$/;
const SIGN = /^[-−]/;

/**
 * Calls `visit` for each word, in order. A negative number includes its sign. In a script without
 * spaces every character counts as a word, so that any stretch of it can be found as a phrase.
 */
export function eachWord(text: string, visit: Visit): void {
  for (let at = 0; at < text.length;) {
    let end = at;
    let code = text.charCodeAt(end);
    while (code < ASCII_END && IS_WORD_CODE[code] === 1) {
      code = ++end < text.length ? text.charCodeAt(end) : 0;
    }
    if (code >= ASCII_END) at = visitRun(text, at, visit);
    else {
      if (end > at) visit(withSign(text, at), end);
      at = end + 1;
    }
  }
}

function withSign(text: string, start: number): number {
  const before = start > 0 ? text.charCodeAt(start - 1) : 0;
  if (before !== MINUS && before !== MINUS_SIGN) return start;
  return /\d/.test(text[start]) && BEFORE_SIGN.test(text.charAt(start - 2)) ? start - 1 : start;
}

/** Visits what starts at `at`, if it is a word, and returns where to go on. */
function visitRun(text: string, at: number, visit: Visit): number {
  RUN.lastIndex = at;
  const run = RUN.exec(text)?.[0];
  if (run === undefined) return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
  let start = withSign(text, at);
  for (const { 0: character, index } of isUnspaced(run) ? run.matchAll(CHARACTER) : []) {
    if (!isUnspaced(character)) continue;
    if (start < at + index) visit(start, at + index);
    start = at + index + character.length;
    visit(at + index, start);
  }
  if (start < at + run.length) visit(start, at + run.length);
  return at + run.length;
}

/** The words of a text, as they are written. */
export function spellingsIn(text: string): string[] {
  const spellings: string[] = [];
  eachWord(text, (start, end) => spellings.push(text.slice(start, end)));
  return spellings;
}

export function unsigned(spelling: string): string {
  return spelling.replace(SIGN, "");
}

const ONLY_DIGITS = /^\d+$/;

/** What the spellings and inflections of a word have in common. */
export function stemOf(spelling: string): string {
  const folded = fold(unsigned(spelling));
  // A large vocabulary is mostly numbers, which have no endings to take off.
  return ONLY_DIGITS.test(folded) ? folded : stem(folded);
}

const LONGEST_SYMBOL = 2;

/** Whether two pieces that only a tag parts are one word: `V` `OICE`, but not `Notes` `The`. */
export function isOneWord(left: string, right: string): boolean {
  if (!/[\p{L}\p{N}\p{M}]$/u.test(left) || !/^[\p{L}\p{N}]/u.test(right)) return false;
  if (isUnspaced(left + right)) return false;
  const digits = Number(/\p{N}$/u.test(left)) + Number(/^\p{N}/u.test(right));
  // H2O is one word; a word and its footnote mark are two, and so are a number and its power.
  if (digits > 0) return digits === 1 && /^\p{L}/u.test(left) && isSymbol(left, right);
  return !/^\p{Lu}/u.test(right) || (/\p{Lu}$/u.test(left) && !/^.\p{Ll}/u.test(right));
}

function isSymbol(left: string, right: string): boolean {
  return left.length <= LONGEST_SYMBOL && right.length <= LONGEST_SYMBOL;
}
