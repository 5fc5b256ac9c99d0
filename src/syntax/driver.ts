// Runs a Nearley grammar over a query, for any of the query languages.
import nearley from "nearley";
import { excerptAt, type Position, RlxError } from "../errors/error.js";
import { type Limits, raiseLimitHint } from "../errors/limits.js";
import { evaluate, type Token } from "./derivation.js";
import { type Column, describeFailure, type Failure, type Wording } from "./failure.js";
import { type CompiledGrammar, prepareGrammar, type TerminalTests } from "./rules.js";

export interface Source {
  /** With line ends normalised. */
  readonly text: string;
  readonly file?: string;
  readonly limits: Limits;
}

/** Whether the grammar could take a `%terminal` or a quoted one next. */
export type Expects = (terminal: string) => boolean;

export interface Language<Tree, Result> extends Wording {
  readonly grammar: CompiledGrammar;
  readonly terminals: TerminalTests;
  /** Gives a function that yields one token a call, and undefined at the end. */
  readonly scan: (source: Source, expects: Expects) => () => Token | undefined;
  /** The error for a failure whose cause it recognises; else `general`. */
  readonly diagnose: (failure: Failure, general: RlxError) => RlxError;
  /** Checks and completes what the builders made. */
  readonly finish: (tree: Tree, source: Source) => Result;
}

/** A parser for `language`. The grammar is prepared on first use. */
export function createParser<Tree, Result>(
  language: Language<Tree, Result>,
): (source: Source) => Result {
  let grammar: nearley.Grammar | undefined;
  return (given) => {
    checkLength(given);
    const source = { ...given, text: given.text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n") };
    grammar ??= prepareGrammar(language.grammar, language.terminals);
    try {
      return language.finish(readTree(language, grammar, source), source);
    } catch (caught) {
      // Only a depth limit raised very high lets the stack overflow.
      const error = caught instanceof RangeError ? beyondStack() : caught;
      if (!(error instanceof RlxError && error.position)) throw error;
      throw error.completed({ excerpt: excerptAt(source.text, error.position) });
    }
  };
}

function checkLength({ text, limits: { queryLength } }: Source): void {
  if (Buffer.byteLength(text) <= queryLength) return;
  const message = `The query is longer than the limit of ${queryLength} bytes (queryLength).`;
  throw new RlxError("RLX_LIMIT", message, { hint: raiseLimitHint("queryLength") });
}

export function tooDeep({ queryDepth }: Limits, position?: Position): RlxError {
  const message = `The query nests deeper than the limit of ${queryDepth} levels (queryDepth).`;
  return new RlxError("RLX_LIMIT", message, { position, hint: raiseLimitHint("queryDepth") });
}

function beyondStack(): RlxError {
  return new RlxError("RLX_LIMIT", "The query nests deeper than the call stack allows.", {
    hint: "Bind its inner parts to variables.",
  });
}

/** The members of Nearley's parser that its type declarations leave out. */
interface Chart {
  readonly table: readonly Column[];
  readonly current: number;
  reportError: (token: Token) => never;
  reportLexerError: (error: unknown) => never;
}

/** Each construct left open on the right adds states to every column, and so time to every token. */
function mostStates({ queryDepth }: Limits): number {
  return 600 + 3 * queryDepth;
}

function readTree<Tree>(
  language: Language<Tree, unknown>,
  grammar: nearley.Grammar,
  source: Source,
): Tree {
  const tokens: Token[] = [];
  const column = (): Column => chart.table[chart.current];
  const scan = language.scan(source, (terminal) =>
    column().scannable.some(({ rule, dot }) => {
      const symbol = rule.symbols[dot];
      return typeof symbol !== "string" && (symbol.type ?? symbol.literal) === terminal;
    }),
  );
  const next = (): Token | undefined => {
    if (column().states.length > mostStates(source.limits)) {
      throw tooDeep(source.limits, tokens.at(-1)?.at);
    }
    const token = scan();
    if (token) tokens.push(token);
    return token;
  };
  const fail = (found?: Token): never => {
    const before = found ? tokens.slice(0, -1) : tokens;
    const stop = { ...source, found, before, column: column(), grammar };
    throw language.diagnose(...describeFailure(stop, language));
  };

  const lexer = { next, reset: () => undefined, save: () => undefined };
  const parser = new nearley.Parser(grammar, { lexer: lexer as unknown as nearley.Lexer });
  const chart = parser as unknown as Chart;
  // Nearley's own reports run to hundreds of lines, and are slow to build.
  chart.reportError = fail;
  chart.reportLexerError = (error) => {
    throw error;
  };
  const readings = parser.feed("").results as unknown[];
  if (readings.length === 0) fail();
  if (readings.length > 1) {
    throw new RlxError("RLX_AMBIGUOUS", "The query can be read in more than one way.", {
      hint: "Add parentheses. This is a fault in the grammar: please report it.",
    });
  }
  return evaluate(readings[0], (index) => tokens[Math.min(index, tokens.length - 1)].at) as Tree;
}
