// Translates an XPath regular expression into a JavaScript one with the `v` flag.
import { NAME_PART, NAME_START } from "../atomic/strings.js";
import { fail, quoted } from "../fail.js";

export interface Pattern {
  /** Global, so `lastIndex` must not be relied on. */
  readonly regex: RegExp;
  readonly groups: number;
  /** The power of the input's length that a search may take; Infinity if it can be exponential. */
  readonly degree: number;
}

const MULTI_ESCAPES: Partial<Record<string, string>> = {
  s: "[ \\t\\n\\r]",
  d: "\\p{Nd}",
  w: "[^\\p{P}\\p{Z}\\p{C}]",
  i: `[:${NAME_START}]`,
  c: `[:${NAME_PART}]`,
};
const CONTROL_ESCAPES: Partial<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

// JavaScript knows scripts but not blocks. These are the blocks of the most written scripts.
const BLOCKS = new Map([
  ["BasicLatin", "\\x00-\\x7F"],
  ["Latin-1Supplement", "\\x80-\\xFF"],
  ["LatinExtended-A", "\\u0100-\\u017F"],
  ["LatinExtended-B", "\\u0180-\\u024F"],
  ["CombiningDiacriticalMarks", "\\u0300-\\u036F"],
  ["Greek", "\\u0370-\\u03FF"],
  ["Cyrillic", "\\u0400-\\u04FF"],
  ["Hebrew", "\\u0590-\\u05FF"],
  ["Arabic", "\\u0600-\\u06FF"],
  ["Devanagari", "\\u0900-\\u097F"],
  ["Thai", "\\u0E00-\\u0E7F"],
  ["GeneralPunctuation", "\\u2000-\\u206F"],
  ["CurrencySymbols", "\\u20A0-\\u20CF"],
  ["Hiragana", "\\u3040-\\u309F"],
  ["Katakana", "\\u30A0-\\u30FF"],
  ["CJKUnifiedIdeographs", "\\u4E00-\\u9FFF"],
  ["HangulSyllables", "\\uAC00-\\uD7AF"],
]);

export function translatePattern(source: string, flags: string): Pattern {
  if (/[^smix]/.test(flags))
    fail("FORX0001", `The flags ${quoted(flags)} are not among s, m, i and x.`);
  return new Translator(source, flags).translate();
}

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

class Translator {
  private readonly characters: string[];
  private next = 0;
  private groups = 0;
  private readonly closedGroups = new Set<number>();
  /** Quantifiers and alternatives so far: the places where a search can go back. */
  private choices = 0;
  private degree = 1;
  private classDepth = 0;

  constructor(
    private readonly source: string,
    private readonly flags: string,
  ) {
    this.characters = [...source];
  }

  translate(): Pattern {
    const translated = this.alternatives();
    if (this.peek()) this.invalid("a ) closes no group");
    const regex = new RegExp(translated, this.flags.includes("i") ? "giv" : "gv");
    return { regex, groups: this.groups, degree: this.degree };
  }

  private invalid(reason: string): never {
    return fail(
      "FORX0002",
      `The regular expression ${quoted(this.source)} is not valid: ${reason}.`,
    );
  }

  /** "" at the end. */
  private peek(): string {
    if (this.classDepth === 0 && this.flags.includes("x")) {
      while (/[ \t\n\r]/.test(this.characters[this.next] ?? "")) this.next++;
    }
    return this.characters[this.next] ?? "";
  }

  private take(): string {
    const character = this.peek() || this.invalid("it ends too soon");
    this.next++;
    return character;
  }

  private skip(character: string): boolean {
    return this.peek() === character && this.take() !== "";
  }

  /** What stands before the next `}`. */
  private braced(): string {
    let inside = "";
    while (!this.skip("}")) inside += this.take();
    return inside;
  }

  private alternatives(): string {
    let translated = "";
    const openings = [this.peek()];
    while (this.peek() && this.peek() !== ")") {
      if (this.skip("|")) {
        openings.push(this.peek());
        translated += "|";
      } else translated += this.piece();
    }
    // A search never goes back among words that start with different letters.
    const letters = new Set(
      openings.filter((each) => /[a-z\d]/i.test(each)).map((each) => each.toLowerCase()),
    );
    if (openings.length > 1 && letters.size < openings.length) {
      this.choices++;
      this.degree++;
    }
    return translated;
  }

  private piece(): string {
    const choicesBefore = this.choices;
    const atom = this.atom();
    if (!/[?*+{]/.test(this.peek())) return atom;
    let quantifier = this.take();
    if (quantifier === "{") {
      const bounds = /^(\d+)(?:,(\d+)?)?$/.exec(this.braced());
      if (!bounds || Number(bounds[1]) > Number(bounds[2]))
        this.invalid("a {min,max} is malformed");
      quantifier = `{${bounds[0]}}`;
    }
    this.degree += quantifier !== "?" && this.choices > choicesBefore ? Infinity : 1;
    this.choices++;
    return `(?:${atom})${quantifier}${this.skip("?") ? "?" : ""}`;
  }

  private atom(): string {
    const character = this.take();
    switch (character) {
      case "(":
        return this.group();
      case "[":
        return this.characterClass();
      case ".":
        return this.flags.includes("s") ? "\\p{Any}" : "[^\\n\\r]";
      case "^":
        return this.flags.includes("m") ? "(?:^|(?<=\\n)(?!$))" : "^";
      case "$":
        return this.flags.includes("m") ? "(?=\\n|$)" : "$";
      case "\\":
        return /[1-9]/.test(this.peek())
          ? this.backReference()
          : (this.classEscape() ?? literal(this.singleEscape()));
      default:
        return "?*+{}]".includes(character)
          ? this.invalid(`a ${character} is misplaced`)
          : literal(character);
    }
  }

  private group(): string {
    const captures = !this.skip("?");
    if (!captures && !this.skip(":"))
      this.invalid("look-around and inline flags do not exist in XQuery");
    const number = captures ? ++this.groups : 0;
    const inside = this.alternatives();
    if (!this.skip(")")) this.invalid("a ( is never closed");
    this.closedGroups.add(number);
    return `(${captures ? "" : "?:"}${inside})`;
  }

  private backReference(): string {
    let digits = this.take();
    while (/\d/.test(this.peek()) && Number(digits + this.peek()) <= this.groups)
      digits += this.take();
    if (!this.closedGroups.has(Number(digits)))
      this.invalid(`there is no group ${digits} before \\${digits}`);
    return `(?:\\${digits})`;
  }

  /** After a backslash: an escape that stands for many characters, if this is one. */
  private classEscape(): string | undefined {
    const letter = this.peek().toLowerCase();
    if (letter !== "p" && !MULTI_ESCAPES[letter]) return undefined;
    const isNegated = this.take() !== letter;
    const set = MULTI_ESCAPES[letter] ?? this.property();
    return isNegated ? `[^${set}]` : set;
  }

  private property(): string {
    const name = this.skip("{") ? this.braced() : "";
    if (CATEGORY.test(name)) return `\\p{${name}}`;
    const block = name.startsWith("Is") ? BLOCKS.get(name.slice(2)) : undefined;
    return block ? `[${block}]` : this.invalid(`\\p{${name}} is not a supported category or block`);
  }

  private singleEscape(): string {
    const character = this.take();
    if ("\\|.?*+(){}-[]^$".includes(character)) return character;
    return CONTROL_ESCAPES[character] ?? this.invalid(`\\${character} is no escape in XQuery`);
  }

  private characterClass(): string {
    this.classDepth++;
    let set = this.skip("^") ? "[^" : "[";
    do set += this.classMember();
    while (this.peek() !== "]" && !this.follows("-["));
    set += "]";
    if (this.skip("-") && this.skip("[")) set = `[${set}--${this.characterClass()}]`;
    if (!this.skip("]")) this.invalid("a subtraction must end its class");
    this.classDepth--;
    return set;
  }

  private follows(text: string): boolean {
    return this.characters.slice(this.next, this.next + text.length).join("") === text;
  }

  private classMember(): string {
    const isEscape = this.skip("\\");
    const set = isEscape ? this.classEscape() : undefined;
    if (set) return set;
    const low = literal(isEscape ? this.singleEscape() : this.classCharacter());
    if (this.follows("-]") || this.follows("-[") || !this.skip("-")) return low;
    const high = literal(this.skip("\\") ? this.singleEscape() : this.classCharacter());
    if (parseInt(low.slice(3), 16) > parseInt(high.slice(3), 16))
      this.invalid("a range runs backwards");
    return `${low}-${high}`;
  }

  private classCharacter(): string {
    const character = this.take();
    return "[]".includes(character)
      ? this.invalid(`a ${character} in a class needs a backslash`)
      : character;
  }
}
