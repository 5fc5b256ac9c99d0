// Looking for a value in every field must not fetch every field from a server.
import type { Sieve } from "../../tree/remote.js";
import { isText, stringOf } from "../../xquery/items.js";
import type { Condition, Operator, Wanted } from "../plan/plan.js";
import { fieldOf, type Field } from "../values/field.js";
import { Phrase } from "../values/phrase.js";
import { DATE_SIEVE, NUMBER_SIEVE, phraseSieve } from "../values/sieve.js";
import { isTextOperator, targetOf } from "../values/target.js";

function sieveFor(wanted: Wanted, asked: Operator, field: Field): Sieve | undefined {
  if (wanted.kind === "concept") return undefined;
  const operator = isTextOperator(asked) ? asked : "=";
  const target = targetOf(wanted, operator, field);
  // A year that is asked for among dates also meets the bare number.
  if (target) return target.kind === "number" ? NUMBER_SIEVE : [...NUMBER_SIEVE, ...DATE_SIEVE];
  return wanted.kind === "value" && isText(wanted.value)
    ? phraseSieve(new Phrase(stringOf(wanted.value), operator))
    : undefined;
}

/** On a server, `field` with only the values that could be evidence for `condition`. */
export function sifted(field: Field, { choices, operator }: Condition): Field {
  const { remote } = field.paths[0].collection;
  if (!remote) return field;
  const sieves = choices.flatMap(({ wanted }) =>
    wanted.map((each) => sieveFor(each, operator, field)),
  );
  if (!sieves.every((sieve) => sieve !== undefined)) return field;
  const dictionaries = field.paths.flatMap((path) => {
    const counts = remote.valuesPassing(path, sieves.flat());
    return counts ? fieldOf(counts).dictionaries() : path.collection.valuesAt(path);
  });
  return { ...field, dictionaries: () => dictionaries };
}
