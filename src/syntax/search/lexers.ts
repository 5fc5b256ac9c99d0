// The tokens of the search languages. Among keywords nearly anything is a word, as people type it.
import moo from "moo";
import type { Token } from "../derivation.js";
import { type Source, tooDeep } from "../driver.js";
import { NAME_START } from "../rlxquery/lexer.js";

type Lexer = moo.Lexer & { clone(): Lexer };
type States = Record<string, moo.Rules>;

const lines = (match: RegExp): moo.Rule => ({ match, lineBreaks: true });

const space = lines(/\s+/);
const stray = lines(/[\uD800-\uDBFF][\uDC00-\uDFFF]|[^]/);
const number = /-?\d+(?:\.\d+)?/;
const NAME_REST = `(?:[-:0-9\\xB7${NAME_START}\\u0300-\\u036F]|\\.(?!\\.))`;
const name = new RegExp(`[_${NAME_START}]${NAME_REST}*`);
const qualify = { match: "{", push: "qualifiers" };

/** A word ends at white space or one of `stops`. A `-` before it is a sign, unless of a number. */
function wordUpTo(stops: string): RegExp {
  const inner = `[^\\s"\\u201C-\\u201F()[\\]{},${stops}]`;
  return new RegExp(`-\\d+(?:\\.\\d+)?(?!${inner})|(?![-+])${inner}+`);
}

/** All that a compiled grammar asks of its lexer. The real ones are compiled on first use. */
export const anyTokens = { has: () => true } as unknown as moo.Lexer;

/** For NEXI and XOR. */
export const PATH_TOKENS: States = {
  structure: {
    space,
    pattern: new RegExp(`(?:${name.source})?\\*(?:${NAME_REST}|\\*)*`),
    name,
    number,
    string: lines(/"[^"]*"|'[^']*'/),
    comma: { match: ",", push: "keywords" },
    qualify,
    symbol: /\/\/?|[<>]=?|[=.@|()[\]]/,
    stray,
  },
  keywords: {
    space: lines(/[\s,]+/),
    word: wordUpTo(""),
    quote: { match: '"', push: "phrase" },
    qualify,
    close: { match: ")", pop: 1 },
    stray,
  },
  phrase: { space, word: /[^\s"{}]+/, unquote: { match: '"', pop: 1 }, qualify, stray },
  qualifiers: { space, key: /[^\s"()[\]{},:]+/, close: { match: "}", pop: 1 }, stray },
};

const open = { match: "(", push: "text" };
const close = { match: ")", pop: 1 };

export const SIMPLE_TOKENS: States = {
  structure: { space, name, number, open, symbol: "..", stray },
  text: {
    space: lines(/[\s,]+/),
    quote: [
      { match: /"/, push: "phrase" },
      { match: /'/, push: "singleQuoted" },
    ],
    word: wordUpTo("|&;~:"),
    open,
    close,
    colon: { match: ":", next: "paths" },
    stray,
  },
  paths: { space, name, close, operator: { match: ["|", "&", ";"], next: "text" }, stray },
  phrase: { space, word: /[^\s"{}]+/, unquote: { match: '"', pop: 1 }, stray },
  singleQuoted: {
    space,
    word: /[^\s'"{}]+(?:'\w[^\s'"{}]*)*/,
    unquote: { match: "'", pop: 1 },
    stray,
  },
};

const lexers = new Map<States, Lexer>();

/** Yields one token a call, and undefined at the end. */
export function scanWith(states: States, state: string, source: Source): () => Token | undefined {
  const { text, file, limits } = source;
  const lexer = lexers.get(states) ?? (moo.states(states) as Lexer);
  lexers.set(states, lexer);
  const running = lexer.clone().reset(text);
  running.setState(state);
  let depth = 0;
  return () => {
    let found = running.next();
    while (found?.type === "space") found = running.next();
    if (!found) return undefined;
    const { type = "", value, offset, line, col: column } = found;
    const at = { line, column, ...(file !== undefined && { file }) };
    // No quoted terminal may match a word that happens to be a bracket inside a phrase.
    const symbol = type === "word" ? "" : value;
    depth += Number(symbol === "(" || symbol === "[") - Number(symbol === ")" || symbol === "]");
    if (depth > limits.queryDepth) throw tooDeep(limits, at);
    return { type, text: symbol, value, offset, at };
  };
}
