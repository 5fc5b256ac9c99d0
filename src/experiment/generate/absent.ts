// Queries about things that are not in the data, but look as if they could be.
import { oncePer } from "../../collections/maps.js";
import { editDistance } from "../../text/spelling.js";
import { words } from "../../text/words.js";
import { pathsUnder } from "../../tree/summary.js";
import type { SummaryPath } from "../../tree/tree.js";
import type { Case } from "../config/schema.js";
import { queryOf, type Condition } from "./draft.js";
import type { Source } from "./source.js";

/** Within this many slips, one text may be a misspelling of another. */
const SLIPS = 2;
/** The true conditions must leave this many records, or they would name one themselves. */
const FEWEST_LEFT = 5;
/** Words are made up far more easily than values recombine, and would crowd those out. */
const MADE_UP_ONE_IN = 5;
const KEPT_LETTERS = 4;
const WORD = /\p{L}{3,}/gu;
const PLAIN_WORDS = /^\p{L}{3,}(?: \p{L}{3,})+$/u;

/** The words of each distinct value at the paths that pass `test`. */
function* wordsOfValues(
  root: SummaryPath,
  test: (path: SummaryPath) => boolean,
): Iterable<string[]> {
  for (const path of pathsUnder(root).filter(test)) {
    const values = root.collection.valuesAt(path);
    for (let id = 0; id < values.size; id++) yield words(values.value(id));
  }
}

const vocabularyOf = oncePer((root: SummaryPath): string[] => {
  const vocabulary = new Set<string>();
  for (const each of wordsOfValues(root, ({ kind }) => kind === "text" || kind === "attribute"))
    for (const word of each) vocabulary.add(word);
  return [...vocabulary];
});

/** The values of all fields with the name of this one. */
const phrasesOf = oncePer(({ collection, name }: SummaryPath): string[][] => [
  ...wordsOfValues(collection.summary, (path) => path.name?.local === name?.local),
]);

function isNear(a: string, b: string): boolean {
  return editDistance(a, b, SLIPS) <= SLIPS;
}

/** Each word's start with another's end, such that no word in the data is near it or begins it. */
function madeUp({ field, value }: Condition, source: Source): string | undefined {
  const { collection } = field;
  const ending = (): string => {
    const text = collection.stringValue(source.random.pick(collection.nodesAt(field)) ?? 0);
    const letters = Array.from(source.random.pick(text.match(WORD) ?? []) ?? "");
    return letters.slice(Math.max(1, letters.length - KEPT_LETTERS)).join("");
  };
  const made = value.replace(
    WORD,
    (word) => Array.from(word).slice(0, KEPT_LETTERS).join("") + ending(),
  );
  const vocabulary = vocabularyOf(collection.summary);
  const invented = words((made.match(WORD) ?? []).join(" "));
  const isNew = (word: string): boolean =>
    !vocabulary.some(
      (known) => isNear(word, known) || (known.length >= KEPT_LETTERS && word.startsWith(known)),
    );
  return invented.length > 0 && invented.every(isNew) ? made : undefined;
}

/** The first word of one value and the rest of another, as no value has them, even misspelt. */
function recombined({ field, value }: Condition, source: Source): string | undefined {
  const other = source.valueAt(field)?.trim() ?? "";
  if (!PLAIN_WORDS.test(value) || !PLAIN_WORDS.test(other)) return undefined;
  const made = value.slice(0, value.indexOf(" ")) + other.slice(other.indexOf(" "));
  const asked = words(made);
  const covers = (a: readonly string[], b: readonly string[]): boolean =>
    a.every((word) => b.some((each) => isNear(word, each) || word[0] === each));
  const isTaken = (phrase: readonly string[]): boolean =>
    phrase.length > 0 && (covers(asked, phrase) || covers(phrase, asked));
  return phrasesOf(field).some(isTaken) ? undefined : made;
}

/** One attempt: an absent value, with up to two true conditions that many records meet. */
export function absentCase(source: Source): Omit<Case, "id"> | undefined {
  const { random } = source;
  const { draft } = source.draw();
  // A field whose values mostly differ is one that names things.
  const naming = draft.conditions.find(
    ({ test, field }) =>
      test !== "number" && field.collection.valuesAt(field).size * 4 > field.count,
  );
  if (!naming) return undefined;
  const mixed = recombined(naming, source);
  const value =
    mixed ?? (random.between(1, MADE_UP_ONE_IN) === 1 ? madeUp(naming, source) : undefined);
  if (value === undefined) return undefined;

  const context: Condition[] = [];
  const most = random.between(0, 2);
  for (const each of draft.conditions) {
    if (each === naming || context.length === most) continue;
    if (source.matches({ ...draft, conditions: [...context, each] }).length >= FEWEST_LEFT)
      context.push(each);
  }
  const conditions = random.shuffled([{ ...naming, value }, ...context]);
  return {
    mistakes: [mixed === undefined ? "made-up" : "recombined"],
    query: queryOf({ ...draft, conditions }),
    wanted: [],
  };
}
