import { cached } from "../../collections/maps.js";
import { intersection } from "../../search/words/lists.js";
import { groupMembers } from "../../store/groups.js";
import { Strings } from "../../store/strings.js";
import type { Columns, Derivation } from "../../tree/derived.js";
import { columnsFrom, type Dictionary } from "./field.js";
import { wordArrays, type WordArrays } from "./word-arrays.js";
import { shapesAround } from "./word-shapes.js";

const NO_VALUES = new Int32Array(0);

const indexes = new WeakMap<Dictionary, WordIndex>();

export function wordsPart(dictionary: Dictionary): Derivation<WordArrays> {
  return { name: `value-words/${dictionary.path?.id}`, build: () => wordArrays(dictionary) };
}

/** For each word in a dictionary's values, the numbers of the values that have it. */
export class WordIndex {
  private readonly columns: Columns<WordArrays>;
  private readonly vocabulary: Strings;

  static of(dictionary: Dictionary): WordIndex {
    return cached(indexes, dictionary, () => new WordIndex(dictionary));
  }

  private constructor(dictionary: Dictionary) {
    this.columns = columnsFrom(dictionary, wordsPart(dictionary));
    this.vocabulary = new Strings(this.columns);
  }

  /** Ascending. */
  valuesWith(word: string): Int32Array {
    const id = this.vocabulary.find(word);
    return id < 0 ? NO_VALUES : groupMembers(this.columns, id);
  }

  /** Every word that could be alike to `word` or, unless `alikeOnly`, hold it; and few others. */
  wordsAround(word: string, alikeOnly = false): string[] {
    const { vocabulary, columns } = this;
    const alike = shapesAround(word, columns.letterSets.all(), columns.outlines.all());
    const ids = alikeOnly ? alike : new Set(alike.concat(vocabulary.containing(word)));
    return Array.from(ids, (id) => vocabulary.value(id));
  }

  /** The values that could spell `letters` with spaces or punctuation put in, or without. */
  valuesSpelling(letters: string): number[] {
    const cuts = Array.from({ length: letters.length - 1 }, (_, index) => index + 1);
    const listsOf = (parts: string[]): Int32Array[] =>
      parts.map((part) => this.valuesWith(part)).filter(({ length }) => length > 0);
    const ends = listsOf(cuts.map((cut) => letters.slice(cut)));
    const starts = ends.length > 0 ? listsOf(cuts.map((cut) => letters.slice(0, cut))) : [];
    const both = starts.flatMap((start) => ends.flatMap((end) => common(start, end)));
    return [...new Set([...this.valuesWith(letters), ...both])];
  }
}

function common(a: Int32Array, b: Int32Array): number[] {
  return Array.from(a.length < b.length ? intersection(a, b) : intersection(b, a));
}
