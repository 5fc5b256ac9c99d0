// The builders for grammars/rlxquery/full-text.ne.
import type { Position } from "../../errors/error.js";
import type { Expr } from "../../model/expressions.js";
import {
  mapWords,
  type MatchOptions,
  type Words,
  type WordSelection,
} from "../../model/full-text.js";
import { syntaxError } from "./text.js";

const SETTINGS = {
  "case sensitive": { letterCase: "case sensitive" },
  "case insensitive": { letterCase: "case insensitive" },
  lowercase: { letterCase: "lowercase" },
  uppercase: { letterCase: "uppercase" },
  "diacritics sensitive": { diacritics: "diacritics sensitive" },
  "diacritics insensitive": { diacritics: "diacritics insensitive" },
  stemming: { stemming: "stemming" },
  "with stemming": { stemming: "stemming" },
  "no stemming": { stemming: "no stemming" },
  "without stemming": { stemming: "no stemming" },
} satisfies Record<string, MatchOptions>;

interface MatchOption {
  readonly setting: MatchOptions;
  readonly at: Position;
}

/** `p ftcontains ~"x"` is read as `~(p ftcontains "x")`. */
export function fullText(
  at: Position,
  operand: Expr,
  _keyword: string,
  mark: "~" | "!" | undefined,
  selection: WordSelection,
  judged?: string[],
): Expr {
  const test: Expr = { kind: "full-text", operand, selection, ...(judged && { judged }), at };
  return mark ? { kind: mark === "~" ? "approximate" : "fixed", operand: test, at } : test;
}

export function judgment(_: Position, identifiers: string[] = []): string[] {
  return identifiers;
}

export function wordsOr(_: Position, first: WordSelection, rest: WordSelection[]): WordSelection {
  return { kind: "ftor", parts: [first, ...rest] };
}

export function wordsAnd(_: Position, first: WordSelection, rest: WordSelection[]): WordSelection {
  return { kind: "ftand", parts: [first, ...rest] };
}

export function wordsNot(_: Position, part: WordSelection): WordSelection {
  return { kind: "ftnot", part };
}

export function words(_: Position, value: Expr, mode: Words["mode"] = "any"): Words {
  return { kind: "words", value, mode, options: {} };
}

export function matchOption(at: Position, written: keyof typeof SETTINGS): MatchOption {
  return { setting: SETTINGS[written], at };
}

export function withOptions(
  _: Position,
  selection: WordSelection,
  given: MatchOption[],
): WordSelection {
  let options: MatchOptions = {};
  for (const { setting, at } of given) {
    if (Object.keys(setting).some((aspect) => aspect in options)) {
      throw syntaxError(
        "These words have an option of this kind already.",
        at,
        "Keep one of them.",
      );
    }
    options = { ...options, ...setting };
  }
  return mapWords(selection, (each) => ({ ...each, options: { ...options, ...each.options } }));
}
