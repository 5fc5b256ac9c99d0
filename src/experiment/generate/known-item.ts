// Queries that were meant to find one record, and fail to.
import type { Case } from "../config/schema.js";
import { queryOf, type Draft } from "./draft.js";
import { withMistake, type MistakeKind, type Spoilt } from "./mistakes.js";
import type { Source } from "./source.js";

/** So that the true conditions outnumber a wrong one. */
const FEWEST_TRUE = 2;

/** One attempt: undefined if the record that it drew makes no fair case. */
export function knownItemCase(
  source: Source,
  kinds: readonly MistakeKind[],
): Omit<Case, "id"> | undefined {
  const { random } = source;
  const { id, draft: whole } = source.draw();
  const draft = { ...whole, conditions: whole.conditions.slice(0, random.between(2, 3)) };
  const singlesOut = (conditions: Draft["conditions"]): boolean => {
    const found = source.matches({ ...draft, conditions });
    return found.length === 1 && found[0] === id;
  };
  if (draft.conditions.length < FEWEST_TRUE || !singlesOut(draft.conditions)) return undefined;

  let spoilt: Spoilt = { written: draft, truth: draft.conditions };
  const mistakes: MistakeKind[] = [];
  const wanted = random.between(1, 2);
  for (const kind of random.shuffled(kinds)) {
    const next = withMistake(spoilt, kind, random.shuffled([...draft.conditions.keys()]), source);
    // A mistake that loses what told the record from others leaves no one right answer.
    if (!next || next.truth.length < FEWEST_TRUE || !singlesOut(next.truth)) continue;
    spoilt = next;
    if (mistakes.push(kind) === wanted) break;
  }
  if (mistakes.length === 0 || source.matches(spoilt.written).length > 0) return undefined;
  return { mistakes, query: queryOf(spoilt.written), wanted: id };
}
