// Builders that only the simple language needs.
import { type Position, RlxError } from "../../errors/error.js";
import type { Call, Filter, Negation, Path, Ranges, Step, Term } from "../../model/search/query.js";
import type { Token } from "../derivation.js";
import { about, and, descendant, exists, lastFiltered, path } from "./build.js";

type Range = Ranges["ranges"][number];
type Text = Filter | Negation<Filter>;

/** A lone `~words` is a conjunction of one. */
export function parenthesised(at: Position, text: Text): Filter {
  return text.kind === "not" ? { kind: "and", operands: [text], at } : text;
}

export function anywhere(at: Position, filter: Filter): Path {
  return path(at, lastFiltered(at, starred(at, []), filter));
}

export function starred(at: Position, steps: Step[]): Step[] {
  return [...steps, descendant(at, ["*"])];
}

export function filteredElement(at: Position, name: string, filters: Filter[]): Step {
  const bare = [descendant(at, [name])];
  return filters.reduce((steps, filter) => lastFiltered(at, steps, filter), bare)[0];
}

export function simplePath(at: Position, first: string, rest: string[]): Step[] {
  return [first, ...rest].map((name) => descendant(at, [name]));
}

export function ranges(at: Position, path: Step[], first: Range, rest: Range[]): Ranges {
  return { kind: "ranges", path, ranges: [first, ...rest], at };
}

export const number = (_: Position, token: Token): number => Number(token.value);
export const point = (_: Position, value: number): Range => ({ from: value, to: value });
export const upTo = (_: Position, to: number): Range => ({ to });

export function range(at: Position, from: number, to?: number): Range {
  if (to === undefined) return { from };
  if (from <= to) return { from, to };
  throw new RlxError("RLX_SYNTAX", `The range ${from}..${to} ends before it starts.`, {
    position: at,
    hint: `Write ${to}..${from}.`,
  });
}

export function ampersand(at: Position, left: Text, _sign: string, right: Text): Filter {
  return and(at, left, right);
}

export function aboutSelf(at: Position, terms: Term[]): Call {
  return about(at, [], terms);
}

/** `java:sec,p` → `about(.//(sec|p), java)`, and `(a|b):sec` → `.//sec[about(., a) OR ...]` */
export function within(at: Position, text: Filter, first: Step[], rest: Step[][]): Filter {
  const listed = [first, ...rest];
  const names = listed.flatMap(([step]) => step.names);
  const paths = listed.every(({ length }) => length === 1) ? [[descendant(at, names)]] : listed;
  const operands = paths.map((steps) =>
    text.kind === "call" && text.path.length === 0
      ? about(at, steps, [...text.terms])
      : exists(at, lastFiltered(at, steps, text)),
  );
  return operands.length === 1 ? operands[0] : { kind: "or", operands, at };
}
