import { words } from "../../text/words.js";
import { cached } from "../collections.js";
import { stringsOf, type Dictionary } from "./field.js";

/** Two slips change at most four members of a word's set of letters. */
const MAX_LETTER_CHANGES = 4;

const indexes = new WeakMap<Dictionary, WordIndex>();

/** For each word in a dictionary's values, the numbers of the values that have it. */
export class WordIndex {
  readonly strings: readonly string[];
  private readonly postings = new Map<string, number[]>();
  private readonly vocabulary: readonly string[];
  private readonly letterSets: Int32Array;
  private readonly firstLetters: Uint16Array;

  static of(dictionary: Dictionary): WordIndex {
    return cached(indexes, dictionary, () => new WordIndex(stringsOf(dictionary)));
  }

  private constructor(strings: readonly string[]) {
    this.strings = strings;
    for (let id = 0; id < strings.length; id++) {
      for (const word of words(strings[id])) {
        const ids = this.postings.get(word);
        if (!ids) this.postings.set(word, [id]);
        else if (ids[ids.length - 1] !== id) ids.push(id);
      }
    }
    this.vocabulary = [...this.postings.keys()];
    this.letterSets = new Int32Array(this.vocabulary.map(letterSet));
    this.firstLetters = new Uint16Array(this.vocabulary.map((word) => word.charCodeAt(0)));
  }

  valuesWith(word: string): readonly number[] {
    return this.postings.get(word) ?? [];
  }

  /** Every word that could be alike to `word` or hold it, and few others. */
  wordsAround(word: string): string[] {
    const { vocabulary, letterSets, firstLetters } = this;
    const letters = letterSet(word);
    const first = word.charCodeAt(0);
    const found: string[] = [];
    for (let i = 0; i < vocabulary.length; i++) {
      const near =
        firstLetters[i] === first ||
        (letterSets[i] & letters) === letters ||
        (bitCount(letterSets[i] ^ letters) <= MAX_LETTER_CHANGES &&
          Math.abs(vocabulary[i].length - word.length) <= 2);
      if (near) found.push(vocabulary[i]);
    }
    return found;
  }

  /** The values that could spell `letters` with spaces or punctuation put in, or without. */
  valuesSpelling(letters: string): number[] {
    const starts: (readonly number[])[] = [];
    const ends: (readonly number[])[] = [];
    for (let cut = 1; cut < letters.length; cut++) {
      starts.push(this.valuesWith(letters.slice(0, cut)));
      ends.push(this.valuesWith(letters.slice(cut)));
    }
    const found = [...this.valuesWith(letters)];
    if (ends.every(({ length }) => length === 0)) return found;
    const starting = new Uint8Array(this.strings.length);
    for (const ids of starts) for (const id of ids) starting[id] = 1;
    for (const ids of ends) for (const id of ids) if (starting[id]) found.push(id);
    return found;
  }
}

function letterSet(word: string): number {
  let bits = 0;
  for (let i = 0; i < word.length; i++) bits |= 1 << (word.charCodeAt(i) & 31);
  return bits;
}

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
