// Text levels 1 to 3: how one value compares with the text that a condition asks for.
import { sum } from "../../collections/amounts.js";
import { lazy } from "../../collections/maps.js";
import { fold } from "../../text/fold.js";
import { isInitial, SHORTENED, wordSimilarity } from "../../text/word-similarity.js";
import { words } from "../../text/words.js";
import type { Match } from "./matcher.js";

export type TextOperator = "=" | "contains" | "starts-with" | "ends-with";

export const OTHER_CASE: Match = { level: 1, similarity: 0.98 };
const OTHER_SPACING: Match = { level: 1, similarity: 0.97 };
const OTHER_ORDER: Match = { level: 1, similarity: 0.95 };
const ACRONYM: Match = { level: 2, similarity: 0.76 };

/** Level 2 lies between these two, and level 3 below the first. */
export const SHARED_WORDS_CEILING = 0.6;
const MISSPELT_CEILING = 0.945;
/** Sharing less than this is chance. */
const SHARED_WORDS_FLOOR = 0.05;
const PER_SPARE_INITIAL = 0.92;
const INSIDE_A_WORD = 0.7;
const SHORTEST_WORD_PART = 4;
/** A text is not the worse for the words that it has besides the part sought. */
const OF_RUNNING_TEXT = 0.5;

const ACRONYM_FORM = /^\s*(?:\p{Lu}\.?){2,8}\s*$/u;
const CAPITAL_AT_WORD_START = /(?<![\p{L}\p{N}])\p{Lu}/gu;

/** The folded initials by which `text` might be abbreviated. */
function acronymsOf(text: string, textWords: readonly string[]): string[] {
  if (textWords.length < 2) return [];
  const capitals = text.match(CAPITAL_AT_WORD_START) ?? [];
  return [textWords.map((word) => word[0]).join(""), fold(capitals.join(""))];
}

/** How like the word `own` of a phrase the word `other` of a value is. */
export function likenessOf(own: string, other: string, operator: TextOperator): number {
  if (operator === "=") return wordSimilarity(own, other);
  // Running text has so many short words that one of them abbreviates almost anything.
  const likeness = wordSimilarity(own, other);
  const whole = other.length < own.length && likeness <= SHORTENED ? 0 : likeness;
  return Math.max(
    whole,
    own.length >= SHORTEST_WORD_PART && other.includes(own) ? INSIDE_A_WORD : 0,
  );
}

function misspeltAt(quality: number): number {
  return SHARED_WORDS_CEILING + (MISSPELT_CEILING - SHARED_WORDS_CEILING) * quality ** 2;
}

function sharingAt(ofOurs: number, ofTheirs: number): number {
  return SHARED_WORDS_CEILING * ofOurs * (0.59 + 0.4 * ofTheirs);
}

export class Phrase {
  readonly words: readonly string[];
  /** Its words, run together. */
  readonly letters: string;
  readonly isAcronym: boolean;
  readonly acronyms: readonly string[];
  private readonly folded: string;
  private readonly shares: () => readonly number[];
  private readonly known = new Map<string, readonly number[] | null>();

  /** `rarities` weighs the phrase's words, and is asked only if there are several. */
  constructor(
    text: string,
    readonly operator: TextOperator,
    rarities?: () => readonly number[],
  ) {
    this.folded = fold(text).trim();
    this.words = words(text);
    this.letters = this.words.join("");
    this.isAcronym = ACRONYM_FORM.test(text);
    this.acronyms = acronymsOf(text, this.words);
    this.shares = lazy(() => {
      const weights = this.words.length > 1 && rarities ? rarities() : this.words.map(() => 1);
      const total = sum(weights, (weight) => weight);
      return weights.map((weight) => weight / total);
    });
  }

  /** The part of the phrase's weight that its `index`th word carries. */
  shareOf(index: number): number {
    return this.shares()[index];
  }

  /** The most that a value can get whose best partner for one of the words is this alike. */
  ceilingWith(likeness: number): number {
    if (likeness === 1) return OTHER_CASE.similarity;
    return misspeltAt((this.words.length - 1 + likeness) / this.words.length) + Number.EPSILON;
  }

  /** The most that a value can get at level 3, with partners for this share of the phrase. */
  sharingCeiling(share: number): number {
    return sharingAt(share, this.operator === "=" ? 1 : OF_RUNNING_TEXT) + Number.EPSILON;
  }

  /** How like each of the phrase's words `word` is; undefined if it is like none. */
  private likenesses(word: string): readonly number[] | undefined {
    let likenesses = this.known.get(word);
    if (likenesses === undefined) {
      const all = this.words.map((own) => likenessOf(own, word, this.operator));
      likenesses = all.some((each) => each > 0) ? all : null;
      this.known.set(word, likenesses);
    }
    return likenesses ?? undefined;
  }

  compare(text: string): Match | undefined {
    if (this.holdsIn(fold(text).trim())) return OTHER_CASE;
    if (this.words.length === 0) return undefined;
    const theirs = words(text);
    if (this.isSpeltBy(theirs)) return OTHER_SPACING;
    const pairing = this.pairWith(theirs);
    if (pairing && this.isWhole(pairing, theirs)) {
      if (pairing.spare === 0 && pairing.likeness.every((each) => each === 1)) return OTHER_ORDER;
      if (pairing.solid) return this.misspelt(pairing);
    }
    if (this.operator === "=" && this.abbreviates(text, theirs)) return ACRONYM;
    return pairing?.solid ? this.sharingWords(pairing, theirs) : undefined;
  }

  private holdsIn(folded: string): boolean {
    switch (this.operator) {
      case "=":
        return folded === this.folded;
      case "contains":
        return this.folded !== "" && folded.includes(this.folded);
      case "starts-with":
        return this.folded !== "" && folded.startsWith(this.folded);
      case "ends-with":
        return this.folded !== "" && folded.endsWith(this.folded);
    }
  }

  /** Whether a run of their words, in the place that the operator asks for, has our letters. */
  private isSpeltBy(theirs: readonly string[]): boolean {
    const { letters, operator } = this;
    const starts = operator === "=" || operator === "starts-with" ? 1 : theirs.length;
    const mayStopEarly = operator === "contains" || operator === "starts-with";
    for (let start = 0; start < starts; start++) {
      let spelt = 0;
      let next = start;
      while (next < theirs.length && letters.startsWith(theirs[next], spelt))
        spelt += theirs[next++].length;
      if (spelt === letters.length && (mayStopEarly || next === theirs.length)) return true;
    }
    return false;
  }

  /** Pairs our words with theirs, the most alike first. */
  private pairWith(theirs: readonly string[]): Pairing | undefined {
    const pairs: { ours: number; other: number; likeness: number }[] = [];
    for (let other = 0; other < theirs.length; other++) {
      this.likenesses(theirs[other])?.forEach((likeness, ours) => {
        if (likeness > 0) pairs.push({ ours, other, likeness });
      });
    }
    if (pairs.length === 0) return undefined;
    const pairing: Pairing = {
      likeness: this.words.map(() => 0),
      taken: new Set(),
      solid: false,
      spare: 0,
    };
    for (const { ours, other, likeness } of pairs.sort((a, b) => b.likeness - a.likeness)) {
      if (pairing.likeness[ours] > 0 || pairing.taken.has(other)) continue;
      pairing.likeness[ours] = likeness;
      pairing.taken.add(other);
      pairing.solid ||= !isInitial(this.words[ours]) && !isInitial(theirs[other]);
    }
    const sought = this.words.length + (this.operator === "=" ? theirs.length : pairing.taken.size);
    pairing.spare = sought - 2 * pairing.taken.size;
    return pairing;
  }

  /** Whether every word that must have a partner has one. An initial may go without. */
  private isWhole({ likeness, taken }: Pairing, theirs: readonly string[]): boolean {
    if (!this.words.every((word, index) => likeness[index] > 0 || isInitial(word))) return false;
    switch (this.operator) {
      case "=":
        return theirs.every((word, index) => taken.has(index) || isInitial(word));
      case "contains":
        return true;
      case "starts-with":
        return [...taken].every((index) => index < this.words.length);
      case "ends-with":
        return [...taken].every((index) => index >= theirs.length - this.words.length);
    }
  }

  private misspelt({ likeness, taken, spare }: Pairing): Match {
    const quality = (sum(likeness, (each) => each) / taken.size) * PER_SPARE_INITIAL ** spare;
    return { level: 2, similarity: misspeltAt(quality) };
  }

  private abbreviates(text: string, theirs: readonly string[]): boolean {
    if (this.isAcronym)
      return (
        theirs.length >= this.letters.length && acronymsOf(text, theirs).includes(this.letters)
      );
    return ACRONYM_FORM.test(text) && this.acronyms.includes(theirs.join(""));
  }

  private sharingWords({ likeness, taken }: Pairing, theirs: readonly string[]): Match | undefined {
    const ofOurs = sum(likeness.keys(), (index) => likeness[index] * this.shareOf(index));
    const ofTheirs = this.operator === "=" ? taken.size / theirs.length : OF_RUNNING_TEXT;
    const similarity = sharingAt(ofOurs, ofTheirs);
    return similarity < SHARED_WORDS_FLOOR ? undefined : { level: 3, similarity };
  }
}

interface Pairing {
  /** For each of our words, the likeness of its partner, or 0. */
  readonly likeness: number[];
  /** The places of their words that have a partner. */
  readonly taken: Set<number>;
  /** Whether some pair rests on more than an initial. */
  solid: boolean;
  /** How many words that could have had a partner have none. */
  spare: number;
}
