// Says where a parse stopped and what could have come next, in a line.
import type nearley from "nearley";
import { type Position, RlxError } from "../errors/error.js";
import type { Token } from "./derivation.js";
import type { GrammarSymbol, Terminal } from "./rules.js";

interface State {
  readonly rule: { readonly name: string; readonly symbols: readonly GrammarSymbol[] };
  readonly dot: number;
}

/** The readings that Nearley holds open between two tokens. */
export interface Column {
  readonly states: readonly State[];
  readonly scannable: readonly State[];
}

export interface Wording {
  /** The code of a syntax error. */
  readonly errorCode: string;
  /** What to call a rule or terminal after "expected". "" leaves it unsaid, unless alone. */
  readonly labels: ReadonlyMap<string, string>;
}

interface Stop {
  readonly text: string;
  readonly file?: string;
  /** The token that no rule takes. Absent at the end of the query. */
  readonly found?: Token;
  readonly before: readonly Token[];
  readonly column: Column;
  readonly grammar: nearley.Grammar;
}

export interface Failure extends Pick<Stop, "text" | "found" | "before"> {
  /** Every quoted terminal and `%terminal` that could have come next. */
  readonly expected: ReadonlySet<string>;
  /** Those that are quoted words. */
  readonly keywords: readonly string[];
}

const MOST_NAMED = 6;
const LONGEST_QUOTED = 30;

export function describeFailure(stop: Stop, wording: Wording): [Failure, RlxError] {
  const { text, found, before, column } = stop;
  const terminals = column.scannable.map(({ rule, dot }) => rule.symbols[dot] as Terminal);
  const expected = new Set(terminals.map(nameOf));
  const keywords = terminals.map(({ literal = "" }) => literal).filter((word) => /^\w/.test(word));
  const what = found ? quoted(found.value) : "the end of the query";
  const said = expectations(stop, wording);
  const choices = either(said.length > 0 ? said : [...expected].map(quoted));
  const position = found?.at ?? endOfQuery(stop);
  const error = new RlxError(wording.errorCode, `Expected ${choices}, but found ${what}.`, {
    position,
  });
  return [{ text, found, before, expected, keywords }, error];
}

/** A short piece of the query, to stand in a message. */
export function quoted(text: string): string {
  const shown = /^[^\n]*/.exec(text)?.[0].slice(0, LONGEST_QUOTED) ?? "";
  const visible = shown.replace(/[\p{C}\p{Z}]/gu, (character) =>
    character === " "
      ? " "
      : `U+${character.codePointAt(0)?.toString(16).padStart(4, "0").toUpperCase()}`,
  );
  return `\`${visible}${shown === text ? "" : "..."}\``;
}

function nameOf(symbol: GrammarSymbol): string {
  return typeof symbol === "string" ? symbol : (symbol.literal ?? symbol.type ?? "");
}

/** What the rules under way want next. A labelled rule is named, not opened. */
function expectations({ column, grammar, before }: Stop, { labels }: Wording): string[] {
  const words = new Set<string>();
  const phrases = new Set<string>();
  const opened = new Set<string>();
  const describe = (symbol: GrammarSymbol | undefined): void => {
    if (symbol === undefined) return;
    const name = nameOf(symbol);
    const label = labels.get(name);
    if (label !== undefined) phrases.add(label);
    else if (typeof symbol !== "string") words.add(`\`${name}\``);
    else if (!opened.has(name)) {
      opened.add(name);
      for (const rule of grammar.byName[name]) describe(rule.symbols[0] as GrammarSymbol);
    }
  };
  const isTop = ({ rule }: State): boolean => rule.name === grammar.start;
  for (const state of column.states) {
    const underWay = state.dot > 0 || (before.length === 0 && isTop(state));
    if (underWay) describe(state.rule.symbols[state.dot]);
  }
  const canEnd = column.states.some((each) => isTop(each) && each.dot === each.rule.symbols.length);
  return [...words, ...phrases, canEnd ? "the end of the query" : ""].filter(Boolean);
}

function either(choices: readonly string[]): string {
  if (choices.length > MOST_NAMED) return `${choices.slice(0, MOST_NAMED).join(", ")} or the like`;
  const last = choices[choices.length - 1];
  return choices.length > 1 ? `${choices.slice(0, -1).join(", ")} or ${last}` : last;
}

function endOfQuery({ text, file }: Stop): Position {
  const lines = text.trimEnd().split("\n");
  const column = lines[lines.length - 1].length + 1;
  return { line: lines.length, column, ...(file !== undefined && { file }) };
}
