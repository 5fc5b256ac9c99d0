import type { Completion, CompletionResult } from "@codemirror/autocomplete";
import { quote } from "../../../model/print/atoms.js";
import type { Language, Overview } from "../../replies.js";
import { tokensOf, type Token } from "../../tokens.js";
import { figure } from "../format.js";
import { stepFor, type PathNode } from "../path-tree.js";
import { VOCABULARY } from "./keywords.js";
import { Place } from "./place.js";

export interface Knowledge {
  readonly language: Language;
  readonly root: PathNode;
  readonly hierarchies: Overview["hierarchies"];
}

/** What may be typed at `cursor`. Unasked, nothing is offered after a space unless it is certain. */
export function completionsAt(
  text: string,
  cursor: number,
  isAsked: boolean,
  knowledge: Knowledge,
): CompletionResult | null {
  const offer = offerAt(text, cursor, isAsked, knowledge);
  // After a whole word, Enter must start a new line.
  const isWhole = offer?.options.some(({ label }) => label === text.slice(offer.from, cursor));
  return isWhole && !isAsked ? null : offer;
}

function offerAt(
  text: string,
  cursor: number,
  isAsked: boolean,
  knowledge: Knowledge,
): CompletionResult | null {
  const tokens = tokensOf(text).filter(({ from }) => from < cursor);
  const last = tokens.at(-1);
  const word = last && last.to >= cursor && last.type !== "symbol" ? tokens.pop() : undefined;
  if (word?.type === "comment" || word?.type === "number") return null;
  const before = tokens.filter(({ type }) => type !== "comment");
  const place = new Place(knowledge.root, knowledge.language, before);
  const previous = before.at(-1)?.text.toUpperCase() ?? "";
  const from = word?.from ?? cursor;

  if (word?.type === "string" || previous === "#") {
    if (word && isClosedAt(word, cursor)) return null;
    const values =
      previous === "#"
        ? knowledge.hierarchies.flatMap(({ kind, concepts }) => (kind === "tag" ? [] : concepts))
        : place.subject.flatMap(({ samples }) => samples);
    const end = word?.to === cursor + 1 ? word.to : cursor;
    const options = [...new Set(values)].map((value): Completion => ({
      label: quote(value),
      apply: (view) => {
        const insert = quote(value);
        view.dispatch({
          changes: { from, to: end, insert },
          selection: { anchor: from + insert.length },
        });
      },
    }));
    return { from, options };
  }
  if (word?.type === "variable")
    return { from, options: [...place.variables.keys()].map((label) => ({ label })) };
  if (previous === "USE-TAH" || previous === "USE-XTAH") {
    const options = knowledge.hierarchies
      .filter(({ kind }) => (kind === "tag") === (previous === "USE-XTAH"))
      .map(({ name, kind }) => ({ label: name, detail: `${kind} hierarchy` }));
    return { from, options };
  }
  const isCertain = place.expects === "step" || previous === "[";
  return word || isAsked || isCertain
    ? { from, options: wordsAt(place, previous, knowledge.language) }
    : null;
}

function isClosedAt({ text, to }: Token, cursor: number): boolean {
  return to === cursor && text.length > 1 && text.endsWith(text[0]);
}

function wordsAt(place: Place, previous: string, language: Language): Completion[] {
  const { opening, joining, functions } = VOCABULARY[language];
  if (place.expects === "keyword") return joining.map((label) => ({ label }));
  const counts = new Map<string, number>();
  for (const path of place.candidates) {
    const step = language === "rlxquery" ? stepFor(path) : path.name;
    const label = previous === "@" ? step.slice(1) : step;
    counts.set(label, (counts.get(label) ?? 0) + path.count);
  }
  const steps = Array.from(counts, ([label, count]) => ({
    label,
    detail: figure(count),
    boost: Math.log10(count + 1),
  }));
  if (place.expects === "step") return steps;
  return [
    ...steps,
    ...opening.map((label) => ({ label })),
    ...functions.map((label) => ({ label, detail: "function" })),
  ];
}
