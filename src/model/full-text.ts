// Full-text tests and their scores, after XQuery Full-Text, with judgment added.
import type { Expr, Located } from "./expressions.js";
import { MF_NAMESPACE } from "./names.js";

/** `operand ftcontains selection`. */
export interface FullText extends Located {
  readonly kind: "full-text";
  readonly operand: Expr;
  readonly selection: WordSelection;
  /** `judgeRel (...)`: the identifiers of the nodes that count as matches, whatever their words. */
  readonly judged?: readonly string[];
}

/** The source of a `let score` clause. */
export interface Score extends Located {
  readonly kind: "score";
  readonly operand: Expr;
}

export type WordSelection =
  | Words
  | { readonly kind: "ftand" | "ftor"; readonly parts: readonly WordSelection[] }
  | { readonly kind: "ftnot"; readonly part: WordSelection };

export interface Words {
  readonly kind: "words";
  readonly value: Expr;
  /** Under `any` and `all`, each string of the value is a phrase. */
  readonly mode: "any" | "all" | "phrase" | "any word" | "all words";
  /** Its own, and those of the parentheses around it. */
  readonly options: MatchOptions;
}

/** Each as it is written after `using`. */
export interface MatchOptions {
  readonly letterCase?: "case sensitive" | "case insensitive" | "lowercase" | "uppercase";
  readonly diacritics?: "diacritics sensitive" | "diacritics insensitive";
  readonly stemming?: "stemming" | "no stemming";
}

/** A copy of `selection` with its words changed, in source order. */
export function mapWords(selection: WordSelection, change: (words: Words) => Words): WordSelection {
  if (selection.kind === "words") return change(selection);
  return selection.kind === "ftnot"
    ? { ...selection, part: mapWords(selection.part, change) }
    : { ...selection, parts: selection.parts.map((part) => mapWords(part, change)) };
}

/** Whether `expr` calls `mf:select`. */
export function isSelection(expr: Expr): boolean {
  return expr.kind === "call" && expr.name.uri === MF_NAMESPACE && expr.name.local === "select";
}

/** The expressions that give `selection` its words. */
export function wordValues(selection: WordSelection): Expr[] {
  if (selection.kind === "words") return [selection.value];
  return (selection.kind === "ftnot" ? [selection.part] : selection.parts).flatMap(wordValues);
}
