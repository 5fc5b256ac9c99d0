// The usual mistakes in a search, and their mends.
import type { RlxError } from "../../errors/error.js";
import type { Failure } from "../failure.js";
import {
  advised,
  lookalike,
  misspeltExpectation,
  shows,
  unbalancedBracket,
  type Advice,
  type Symptom,
} from "../mistakes.js";

export type Mistakes = readonly (readonly [Symptom, string])[];

export const LABELS = new Map([
  ["Term", "a word"],
  ["Word", "a word"],
  ["word", "a word"],
  ["quote", ""],
  ["unquote", "the closing quote"],
  ["Name", "a tag name"],
  ["name", "a name"],
  ["Number", "a number"],
  ["Value", "a value"],
  ["Operator", "a comparison"],
  ["Qualifiers", ""],
  ["Qualifier", "a qualifier such as match:strict"],
  ["key", "the qualifier's value"],
  ["Range", "a range such as 1990..1999"],
]);

const IN_PATHS: Mistakes = [
  [{ after: /\w \($/, rest: /^[^,()]*\)/ }, "Put a path before the words: about(., words)."],
  [{ after: /[[(]$/, rest: /^\/\//, expecting: "." }, "A path in a filter starts with a dot: .//p"],
  [{ after: /\w \($/, expecting: "." }, "A path in a filter starts with a dot: .//p"],
  [{ after: /\[( \w+)?$/, rest: /^@?[\w/]*\s*[=<>]/ }, "Start the path with a dot: .//yr > 2000"],
  [{ after: /\[( \w+)?$/, rest: /^[\w\s]*\]/ }, "Words go inside about(): [about(., words)]."],
  [{ after: /\.$/, rest: /^\./ }, "There is no way up: a path in a filter is . or starts with .//"],
  [{ after: /=$/, rest: /^=/ }, "Write one `=`."],
  [{ rest: /^!=/ }, "There is no `!=`. Write AND NOT, with `=`."],
  [{ rest: /^(&|\|\|)/ }, "Write `and` or `or`."],
  [{ after: /\)$/, rest: /^about\s*\(/ }, "Join the two with `and` or `or`."],
  [{ after: /\]$/, rest: /^\[/ }, "A step has one filter: join the two with `and`."],
  [{ after: /[-+]$/, rest: /^[-+]/ }, "A term has one sign. To leave out -12, write --12."],
  [{ rest: /^\(/, expecting: "word" }, "Words cannot be grouped: remove the parentheses."],
];

export const IN_NEXI: Mistakes = [
  [{ rest: /^\/(?!\/)/ }, "NEXI has only `//`, for descendants. XOR has `/` too."],
  [{ rest: /^not\b/i }, "NEXI has no NOT. Put `-` before a word, or use XOR's AND NOT."],
  [{ rest: /^\{/ }, "Qualifiers belong to XOR."],
  [{ rest: /^["']/, expecting: "number" }, "NEXI compares only numbers, without quotes."],
  [{ rest: /^$/, expecting: "[" }, "Add a filter, such as [about(., words)]."],
  ...IN_PATHS,
];

export const IN_XOR: Mistakes = [
  [{ after: /(^| )not$/i, rest: /^\w/ }, "NOT goes only after AND: X AND NOT Y."],
  [{ rest: /^not\b/i }, "NOT goes only after AND: X AND NOT Y."],
  [{ expecting: ":" }, "A qualifier is a key and a value: {match:strict}."],
  ...IN_PATHS,
];

export const IN_SIMPLE: Mistakes = [
  [{ after: /(^|\/)$/, rest: /^\// }, "Here `/` means descendant, and stands only between names."],
  [{ rest: /^[<>=]/ }, "Write a range: [yr 2000], [yr 2000..] or [yr 1990..1999]."],
  [{ rest: /^$/, expecting: "[" }, "End with words in parentheses: sec(some words)."],
];

function openPhrase({ before, found }: Failure): Advice | undefined {
  const last = before.findLast(({ type }) => type === "quote" || type === "unquote");
  if (last?.type !== "quote") return undefined;
  if (found?.type === "unquote") {
    return { hint: "This phrase is empty. Is a quote missing before it?", position: last.at };
  }
  return { hint: `Close this phrase with \`${last.value}\`.`, position: last.at };
}

export function diagnoser(mistakes: Mistakes): (failure: Failure, general: RlxError) => RlxError {
  return (failure, general) => {
    const [, hint] = mistakes.find(([symptom]) => shows(failure, symptom)) ?? [];
    const advice =
      lookalike(failure) ??
      openPhrase(failure) ??
      (hint === undefined ? undefined : { hint }) ??
      unbalancedBracket(failure) ??
      misspeltExpectation(failure);
    return advised(general, advice);
  };
}
