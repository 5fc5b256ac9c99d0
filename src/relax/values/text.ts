import { categoryNeighbours, holdCategories } from "../../hierarchy/learn/categories.js";
import { isInitial } from "../../text/word-similarity.js";
import { isUnspaced } from "../../text/words.js";
import { cached, largest, lazy, sum } from "../collections.js";
import { distinctCount, occurrences, valuesWhere, type Field } from "./field.js";
import { deferredTier, within, type Match, type Matcher, type Tier } from "./matcher.js";
import { OTHER_CASE, Phrase, SHARED_WORDS_CEILING, type TextOperator } from "./phrase.js";
import { nearestValues } from "./ranked-values.js";
import { WordIndex } from "./word-index.js";

const LAST_WORD_LEVEL = 3;
const CATEGORY_CEILING = 0.3;
const WORD_BREAK = /[^a-z\d]/i;

/** The values of one dictionary that have a word like one of the phrase's. */
interface Postings {
  readonly index: WordIndex;
  readonly likeness: number;
  readonly ids: readonly number[];
}

/** Levels 1 to 3: other case or order, misspelt, sharing words. */
export function wordMatcher(text: string, operator: TextOperator, field: Field): Matcher {
  const indexes = lazy(() => field.dictionaries().map((dictionary) => WordIndex.of(dictionary)));
  const postingsByWord = new Map<number, Postings[]>();
  const postingsOf = (place: number): Postings[] =>
    cached(postingsByWord, place, () =>
      indexes().flatMap((index) => postingsLike(phrase, place, index)),
    );

  const rarityOf = (place: number): number => {
    const postings = postingsOf(place);
    const best = largest(postings, ({ likeness }) => likeness);
    const holders = sum(postings, ({ likeness, ids }) => (likeness === best ? ids.length : 0));
    const rarity = Math.log(2 + distinctCount(field) / Math.max(1, holders));
    return isInitial(phrase.words[place]) ? rarity / 2 : rarity;
  };
  const phrase: Phrase = new Phrase(text, operator, () =>
    phrase.words.map((_, place) => rarityOf(place)),
  );

  const near = deferredTier(OTHER_CASE.similarity, () => {
    // Without words, or without agreed borders between them, the word index is no guide.
    if (phrase.words.every(isInitial) || isUnspaced(text)) return valuesWhere(field, () => true);
    return [...respellings(phrase, field, indexes()), ...wordTiers(phrase, postingsOf)];
  });
  return {
    match: (value, maxLevel) =>
      maxLevel < 1 ? undefined : within(phrase.compare(value), maxLevel),
    tiers: () => [near],
    deepestLevel: () => LAST_WORD_LEVEL,
  };
}

function postingsLike(phrase: Phrase, place: number, index: WordIndex): Postings[] {
  const own = phrase.words[place];
  return index.wordsAround(own).flatMap((word) => {
    const likeness = phrase.likeness(place, word);
    const held = phrase.operator !== "=" && word.includes(own);
    return likeness > 0 || held ? { index, likeness, ids: index.valuesWith(word) } : [];
  });
}

/** The values that may match without sharing a word: otherwise spaced, or an acronym apart. */
function respellings(phrase: Phrase, field: Field, indexes: readonly WordIndex[]): string[] {
  const spellings = [phrase.letters, ...(phrase.operator === "=" ? phrase.acronyms : [])];
  const values = indexes.flatMap((index) =>
    spellings.flatMap((letters) => index.valuesSpelling(letters)).map((id) => index.strings[id]),
  );
  const spelledOut =
    phrase.isAcronym && phrase.operator === "="
      ? valuesWhere(field, (value) => WORD_BREAK.test(value))
      : [];
  return values.concat(spelledOut);
}

/** One tier for each word, the rarest first: a value that lacks it can only share the others. */
function wordTiers(phrase: Phrase, postingsOf: (place: number) => Postings[]): Tier[] {
  const sized = [...phrase.words.keys()]
    .filter((place) => !isInitial(phrase.words[place]))
    .map((place) => ({ place, size: sum(postingsOf(place), ({ ids }) => ids.length) }))
    .sort((a, b) => a.size - b.size);
  let shareLeft = 1;
  return sized.map(({ place, size }, rank) => {
    const ceiling = rank === 0 ? OTHER_CASE.similarity : SHARED_WORDS_CEILING * shareLeft;
    shareLeft -= phrase.shareOf(place);
    const open = (): string[] =>
      postingsOf(place).flatMap(({ index, ids }) => ids.map((id) => index.strings[id]));
    return { ceiling, size, open };
  });
}

/** Level 4 and up: the values that behave like `text`, or like its nearest spelling. */
export function categoryMatcher(text: string, field: Field, spelling: Matcher): Matcher {
  const neighbours = lazy(() => {
    const matches = new Map<string, Match>();
    if (!holdCategories(field.paths)) return matches;
    const start =
      occurrences(field, text) > 0
        ? text
        : nearestValues(spelling, SHARED_WORDS_CEILING).values.at(0);
    if (start === undefined) return matches;
    for (const [value, { rung, likeness }] of categoryNeighbours(field.paths, start)) {
      matches.set(value, {
        level: LAST_WORD_LEVEL + rung,
        similarity: CATEGORY_CEILING * likeness,
      });
    }
    return matches;
  });
  return {
    match: (value, maxLevel) =>
      maxLevel > LAST_WORD_LEVEL ? within(neighbours().get(value), maxLevel) : undefined,
    tiers: () => [deferredTier(CATEGORY_CEILING, () => [...neighbours().keys()])],
    deepestLevel: () => largest(neighbours().values(), ({ level }) => level),
  };
}
