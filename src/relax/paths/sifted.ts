// Looking for a value in every field must not fetch every field from a server.
import { isInitial } from "../../text/word-similarity.js";
import { words } from "../../text/words.js";
import type { Sieve } from "../../tree/remote.js";
import { isText, stringOf } from "../../xquery/items.js";
import type { Condition, Wanted } from "../plan/plan.js";
import { fieldOf, valuesWhere, type Field } from "../values/field.js";
import { likenessOf, Phrase, SHARED_WORDS_CEILING, type TextOperator } from "../values/phrase.js";
import { DATE_SIEVE, NUMBER_SIEVE, phraseSieve, sharingSieve } from "../values/sieve.js";
import { isTextOperator, targetOf } from "../values/target.js";

function phraseOf(wanted: Wanted, operator: TextOperator): Phrase | undefined {
  return wanted.kind === "value" && isText(wanted.value)
    ? new Phrase(stringOf(wanted.value), operator)
    : undefined;
}

function sieveFor(wanted: Wanted, operator: TextOperator, field: Field): Sieve | undefined {
  if (wanted.kind === "concept") return undefined;
  const target = targetOf(wanted, operator, field);
  // A year that is asked for among dates also meets the bare number.
  if (target) return target.kind === "number" ? NUMBER_SIEVE : [...NUMBER_SIEVE, ...DATE_SIEVE];
  const phrase = phraseOf(wanted, operator);
  return phrase && phraseSieve(phrase);
}

function through(sieve: Sieve, field: Field): Field {
  const dictionaries = field.paths.flatMap((path) => {
    const counts = path.collection.remote?.valuesPassing(path, sieve);
    return counts ? fieldOf(counts).dictionaries() : path.collection.valuesAt(path);
  });
  return { ...field, dictionaries: () => dictionaries };
}

function sharesWord(phrase: Phrase, field: Field): boolean {
  const inFull = phrase.words.filter((own) => !isInitial(own));
  const isShared = (word: string): boolean =>
    !isInitial(word) && inFull.some((own) => likenessOf(own, word, phrase.operator) > 0);
  const sharing = through(sharingSieve(phrase), field);
  return valuesWhere(sharing, (value) => words(value).some(isShared)).length > 0;
}

/** On a server, `field` with only the values that could be `floor` similar to what is asked for. */
export function sifted(field: Field, condition: Condition, floor: number): Field {
  if (!field.paths[0].collection.remote) return field;
  const operator = isTextOperator(condition.operator) ? condition.operator : "=";
  const wanted = condition.choices.flatMap((choice) => choice.wanted);
  // What shared words are worth depends on how rare they are in the whole field.
  const phrases = wanted.flatMap((each) => phraseOf(each, operator) ?? []);
  if (floor < SHARED_WORDS_CEILING && phrases.some((phrase) => sharesWord(phrase, field)))
    return field;
  const sieves = wanted.map((each) => sieveFor(each, operator, field));
  return sieves.every((sieve) => sieve !== undefined) ? through(sieves.flat(), field) : field;
}
