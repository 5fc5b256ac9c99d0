// What each token of a query is to the eye.
import type { Language } from "../../replies.js";
import { tokensOf, type Token } from "../../tokens.js";
import { RELAXATION_WORDS, VOCABULARY } from "./keywords.js";

export interface Painted extends Token {
  readonly role: string;
}

const RELAXATION_MARKS = new Set(["~", "!", "#"]);
const BEFORE_A_STEP = new Set(["/", "//", "@", "::", "<"]);

export function painted(text: string, language: Language): Painted[] {
  const { opening, joining } = VOCABULARY[language];
  const keywords = new Set([...opening, ...joining].map((word) => word.toLowerCase()));
  const roleOf = (token: Token, before?: Token, after?: Token): string => {
    const word = token.text.toUpperCase();
    if (token.type === "symbol") return RELAXATION_MARKS.has(word) ? "relaxation" : "symbol";
    if (token.type !== "name") return token.type;
    if (BEFORE_A_STEP.has(before?.text ?? "")) return "name";
    if (language === "rlxquery" && RELAXATION_WORDS.includes(word)) return "relaxation";
    if (keywords.has(word.toLowerCase()) && before?.text !== "[") return "keyword";
    return after?.text === "(" && language !== "simple" ? "function" : "name";
  };
  return tokensOf(text).map((token, index, tokens) => ({
    ...token,
    role: roleOf(token, tokens[index - 1], tokens[index + 1]),
  }));
}
