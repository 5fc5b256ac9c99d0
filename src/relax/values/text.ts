import { largest, sum } from "../../collections/amounts.js";
import { cached, lazy } from "../../collections/maps.js";
import { categoryNeighbours, holdCategories } from "../../hierarchy/learn/categories.js";
import { lowerBound } from "../../tree/sorted.js";
import { INITIAL, isInitial } from "../../text/word-similarity.js";
import { isUnspaced } from "../../text/words.js";
import { distinctCount, occurrences, valuesWhere, type Dictionary, type Field } from "./field.js";
import { deferredTier, within, type Match, type Matcher, type Tier } from "./matcher.js";
import {
  likenessOf,
  OTHER_CASE,
  Phrase,
  SHARED_WORDS_CEILING,
  type TextOperator,
} from "./phrase.js";
import { nearestValues } from "./ranked-values.js";
import { WordIndex } from "./word-index.js";

const LAST_WORD_LEVEL = 3;
const CATEGORY_CEILING = 0.2;
const WORD_BREAK = /[^a-z\d]/i;

/** The values of one dictionary that have a word like one of the phrase's. */
interface Postings {
  readonly dictionary: Dictionary;
  readonly likeness: number;
  /** Whether the word has the phrase's word in it, where a part is enough. */
  readonly holdsIt: boolean;
  readonly isInitial: boolean;
  readonly ids: ArrayLike<number>;
}

/** Levels 1 to 3: other case or order, misspelt, sharing words. */
export function wordMatcher(text: string, operator: TextOperator, field: Field): Matcher {
  const postingsByWord = new Map<number, Postings[]>();
  const postingsOf = (place: number): Postings[] =>
    cached(postingsByWord, place, () =>
      field.dictionaries().flatMap((dictionary) => postingsLike(phrase, place, dictionary)),
    );

  const rarityOf = (place: number): number => {
    const own = phrase.words[place];
    const holders = sum(field.dictionaries(), (each) => WordIndex.of(each).valuesWith(own).length);
    const rarity = Math.log(
      2 + distinctCount(field) / (holders || holdersOfBest(postingsOf(place)) || 1),
    );
    return isInitial(own) ? rarity / 2 : rarity;
  };
  const phrase: Phrase = new Phrase(text, operator, () =>
    phrase.words.map((_, place) => rarityOf(place)),
  );

  const near = deferredTier(OTHER_CASE.similarity, () => {
    // Without words, or without agreed borders between them, the word index is no guide.
    if (phrase.words.every(isInitial) || isUnspaced(text)) return valuesWhere(field, () => true);
    return [...respellings(phrase, field), ...wordTiers(phrase, postingsOf)];
  });
  return {
    match: (value, maxLevel) =>
      maxLevel < 1 ? undefined : within(phrase.compare(value), maxLevel),
    tiers: () => [near],
    deepestLevel: () => LAST_WORD_LEVEL,
  };
}

function holdersOfBest(postings: readonly Postings[]): number {
  const best = largest(postings, ({ likeness }) => likeness);
  return sum(postings, ({ likeness, ids }) => (likeness === best ? ids.length : 0));
}

function postingsLike(phrase: Phrase, place: number, dictionary: Dictionary): Postings[] {
  const index = WordIndex.of(dictionary);
  const own = phrase.words[place];
  const found: Postings[] = [];
  for (const word of index.wordsAround(own, phrase.operator === "=")) {
    const likeness = likenessOf(own, word, phrase.operator);
    const holdsIt = phrase.operator !== "=" && word.includes(own);
    if (likeness === 0 && !holdsIt) continue;
    found.push({
      dictionary,
      likeness,
      holdsIt,
      isInitial: isInitial(word),
      ids: index.valuesWith(word),
    });
  }
  return found;
}

function valuesOf({ dictionary, ids }: Pick<Postings, "dictionary" | "ids">): string[] {
  return Array.from(ids, (id) => dictionary.value(id));
}

/** The values that may match without sharing a word: otherwise spaced, or an acronym apart. */
function respellings(phrase: Phrase, field: Field): string[] {
  const spellings = [phrase.letters, ...(phrase.operator === "=" ? phrase.acronyms : [])];
  const values = field.dictionaries().flatMap((dictionary) => {
    const index = WordIndex.of(dictionary);
    // A lone word has a tier of its own.
    const isOwnWord = (id: number): boolean =>
      phrase.words.length === 1 && holds(index.valuesWith(phrase.letters), id);
    const ids = spellings.flatMap((letters) => Array.from(index.valuesSpelling(letters)));
    return valuesOf({ dictionary, ids: ids.filter((id) => !isOwnWord(id)) });
  });
  const spelledOut =
    phrase.isAcronym && phrase.operator === "="
      ? valuesWhere(field, (value) => WORD_BREAK.test(value))
      : [];
  return values.concat(spelledOut);
}

function holds(ids: ArrayLike<number>, id: number): boolean {
  return ids[lowerBound(ids, id)] === id;
}

/** Tiers for each word, the rarest first: a value that lacks one can only share the others. */
function wordTiers(phrase: Phrase, postingsOf: (place: number) => Postings[]): Tier[] {
  const places = [...phrase.words.keys()].filter((place) => !isInitial(phrase.words[place]));
  const inFull = (place: number): Postings[] => postingsOf(place).filter((each) => !each.isInitial);
  const sizeOf = (postings: readonly Postings[]): number => sum(postings, ({ ids }) => ids.length);
  places.sort((a, b) => sizeOf(inFull(a)) - sizeOf(inFull(b)));

  // An initial counts only beside another word in full, which rules out most values that have it.
  const byInitial = (place: number): string[] =>
    postingsOf(place)
      .filter((each) => each.isInitial)
      .flatMap(({ dictionary, ids }) =>
        places
          .flatMap((other) => (other === place ? [] : inFull(other)))
          .filter((other) => other.dictionary === dictionary)
          .flatMap((other) =>
            valuesOf({ dictionary, ids: Array.from(other.ids).filter((id) => holds(ids, id)) }),
          ),
      );

  let shareLeft = 1;
  return places.flatMap((place, rank) => {
    const share = phrase.shareOf(place);
    const rest = shareLeft - share;
    shareLeft = rest;
    const ceilingWith = (likeness: number): number =>
      rank === 0 ? phrase.ceilingWith(likeness) : phrase.sharingCeiling(rest + share * likeness);
    const tiers = inFull(place).map((postings) => ({
      ceiling: ceilingWith(postings.holdsIt ? 1 : postings.likeness),
      size: postings.ids.length,
      open: () => valuesOf(postings),
    }));
    return [...tiers, deferredTier(ceilingWith(INITIAL), () => byInitial(place))];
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
        similarity: CATEGORY_CEILING * Math.sqrt(likeness),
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
