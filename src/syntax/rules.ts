// Turns what `nearleyc` wrote into the grammar that the driver runs. The conventions:
//   - A quoted terminal in capitals matches in any letter case.
//   - Quoted terminals are left out of the children that a builder gets.
//   - A rule with no builder yields its one child, or an array if it has several. If it has
//     none, it yields its own words, as the grammar spells them.
//   - `x:?` yields undefined when absent; `x:*` and `x:+` yield arrays.
import nearley from "nearley";
import { type Builder, Derivation, type Token } from "./derivation.js";

export interface Terminal {
  readonly literal?: string;
  readonly type?: string;
  readonly test?: (token: Token) => boolean;
}

export type GrammarSymbol = string | Terminal;

interface CompiledRule {
  readonly name: string;
  readonly symbols: readonly GrammarSymbol[];
  readonly postprocess?: unknown;
}

export interface CompiledGrammar {
  readonly ParserRules: readonly CompiledRule[];
  readonly ParserStart: string;
}

/** Tests for the `%terminals` that are not just a token type. */
export type TerminalTests = Readonly<Record<string, (token: Token) => boolean>>;

export function prepareGrammar(compiled: CompiledGrammar, tests: TerminalTests): nearley.Grammar {
  const lists = new Set(
    compiled.ParserRules.filter((rule) => isEbnf(rule) && rule.symbols[0] === rule.name).map(
      (rule) => rule.name,
    ),
  );
  return nearley.Grammar.fromCompiled({
    ParserStart: compiled.ParserStart,
    ParserRules: compiled.ParserRules.map((rule) => ({
      name: rule.name,
      symbols: rule.symbols.map((symbol) => withTest(symbol, tests)),
      postprocess: recorder(rule, builderOf(rule, lists)),
    })),
  });
}

function withTest(symbol: GrammarSymbol, tests: TerminalTests): GrammarSymbol {
  if (typeof symbol === "string") return symbol;
  const { literal, type } = symbol;
  if (literal === undefined) return { literal, type, test: tests[type ?? ""] };
  const inAnyCase = ({ text }: Token): boolean =>
    text.length === literal.length && text.toUpperCase() === literal;
  return { literal, type, test: literal === literal.toLowerCase() ? undefined : inAnyCase };
}

function isEbnf({ name }: CompiledRule): boolean {
  return name.includes("$ebnf$");
}

function literalOf(symbol: GrammarSymbol): string | undefined {
  return typeof symbol === "string" ? undefined : symbol.literal;
}

const startList = (_: unknown, ...items: unknown[]): unknown[] => items;

function extendList(_: unknown, list: unknown[], item: unknown): unknown[] {
  list.push(item);
  return list;
}

function builderOf(rule: CompiledRule, lists: ReadonlySet<string>): Builder | undefined {
  if (lists.has(rule.name)) return rule.symbols[0] === rule.name ? extendList : startList;
  return isEbnf(rule) ? undefined : (rule.postprocess as Builder | undefined);
}

function recorder({ symbols }: CompiledRule, build?: Builder): nearley.Postprocessor {
  const kept: number[] = [];
  for (let index = 0; index < symbols.length; index++) {
    if (literalOf(symbols[index]) === undefined) kept.push(index);
  }
  if (!build && kept.length === 1) return (data: unknown[]) => data[kept[0]];
  if (!build && kept.length === 0) {
    const words = symbols.map(literalOf).join(" ") || undefined;
    return () => words;
  }
  return (data: unknown[], start = 0) =>
    new Derivation(
      build ?? startList,
      kept.map((index) => data[index]),
      start,
    );
}
