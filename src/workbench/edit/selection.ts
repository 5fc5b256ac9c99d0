// The `mf:select` that follows a step, a predicate or a condition.
import type { Step } from "../../library/session-types.js";
import { quote } from "../../model/print/atoms.js";
import { findAll } from "../../model/walk.js";
import { parseQuery } from "../../syntax/parse.js";
import { codeTokensOf } from "../tokens.js";

/** Over the tokens of a step, with `"` for each string and `$` for a variable. */
const SELECTION = /^\[?mf:select\([.$],\(?[",]*\)?\)\]?$/;
/** What would take an `and` after it into its own last operand. */
const LOOSE = new Set(["or", "some", "every", "if", "typeswitch", "for", "let"]);

export interface Selection {
  readonly ids: readonly string[];
  /** The query with these identifiers instead; with none, without the selection. */
  with(ids: readonly string[]): string;
}

function isSelection({ text }: Step): boolean {
  const shape = codeTokensOf(text).map((token) =>
    token.type === "string" ? '"' : token.type === "variable" ? "$" : token.text,
  );
  return SELECTION.test(shape.join(""));
}

function identifiersIn({ text }: Step): string[] {
  const strings = codeTokensOf(text).flatMap((token) =>
    token.type === "string" ? token.text : [],
  );
  return findAll(parseQuery(`(${strings.join()})`).body, () => true).flatMap((expr) =>
    expr.kind === "literal" ? expr.value : [],
  );
}

/** The variable whose values a condition's step lists: the last loop that it reads, or the last. */
function variableOf(condition: Step, before: readonly Step[]): string | undefined {
  const loops = before.flatMap(({ kind, text }) => {
    const tokens = kind === "clause" ? codeTokensOf(text) : [];
    const isLoop = tokens.find((token) => ["in", ":="].includes(token.text))?.text === "in";
    return isLoop ? (tokens.find(({ type }) => type === "variable")?.text ?? []) : [];
  });
  const read = codeTokensOf(condition.text).map(({ text }) => text);
  return loops.findLast((name) => read.includes(name)) ?? loops.at(-1);
}

/** Undefined if no selection can follow `step`. */
export function selectionAfter(
  step: Step,
  steps: readonly Step[],
  query: string,
): Selection | undefined {
  if (step.kind === "clause" || step.kind === "matches" || isSelection(step)) return undefined;
  const index = steps.indexOf(step);
  const isCondition = step.kind === "condition";
  const subject = isCondition ? variableOf(step, steps.slice(0, index)) : ".";
  if (subject === undefined) return undefined;
  const next = steps.slice(index + 1).find(({ kind }) => kind !== "matches");
  const present =
    next?.kind === (isCondition ? "condition" : "predicate") && isSelection(next)
      ? next
      : undefined;

  const replaced = (start: number, end: number, text: string): string =>
    query.slice(0, start) + text + query.slice(end);
  return {
    ids: present ? identifiersIn(present) : [],
    with(ids) {
      if (ids.length === 0) return replaced(step.end, (present ?? step).end, "");
      const call = `mf:select(${subject}, (${ids.map(quote).join(", ")}))`;
      if (present) return replaced(present.start, present.end, isCondition ? call : `[${call}]`);
      if (!isCondition) return replaced(step.end, step.end, `[${call}]`);
      const isLoose = codeTokensOf(step.text).some(({ text }) => LOOSE.has(text));
      return replaced(
        step.start,
        step.end,
        `${isLoose ? `(${step.text})` : step.text} and ${call}`,
      );
    },
  };
}
