// Builders for the grammars of the search languages.
import { type Position, RlxError } from "../../errors/error.js";
import {
  type Call,
  type Comparison,
  type Content,
  type Exists,
  type Filter,
  type Junction,
  type Negation,
  type Operator,
  type Path,
  type Phrase,
  type Qualified,
  type Qualifier,
  type Request,
  type Step,
  type Term,
  type Word,
} from "../../model/search/query.js";
import type { Token } from "../derivation.js";

type Part = Filter | Request;
type Qualifiers = Qualified["qualifiers"];

const qualified = (qualifiers: Qualifiers): Qualified => (qualifiers ? { qualifiers } : {});

export const text = (_: Position, token: Token): string => token.value;
export const unquoted = (_: Position, token: Token): string => token.value.slice(1, -1);
export const list = <T>(_: Position, item: T): T[] => [item];
export const prepended = <T>(_: Position, first: T, rest: T[]): T[] => [first, ...rest];
export const steps = (_: Position, first: Step[], last: Step): Step[] => [...first, last];
export const orEmpty = (_: Position, path: Step[] = []): Step[] => path;

export function content(at: Position, terms: Term[]): Content {
  return { kind: "content", terms, at };
}

export function path(at: Position, ...parts: Step[][]): Path {
  return { kind: "path", steps: parts.flat(), at };
}

export function descendant(at: Position, names: string[]): Step {
  return { axis: "descendant", node: "element", names, at };
}

export function attributeBelow(at: Position, name: string): Step {
  return { ...descendant(at, [name]), node: "attribute" };
}

export function lastFiltered(at: Position, path: Step[], filter: Filter): Step[] {
  const last = path[path.length - 1];
  return path.with(-1, { ...last, filter: last.filter ? and(at, last.filter, filter) : filter });
}

/** In XOR `//*` takes in the context too, and `/*` is whatever lies under it. */
export function xorElement(
  at: Position,
  edge: string,
  names: string[],
  qualifiers?: Qualifiers,
  filter?: Filter,
): Step {
  const isAny = names.length === 1 && names[0] === "*";
  const [near, far] = isAny
    ? (["descendant", "descendant-or-self"] as const)
    : (["child", "descendant"] as const);
  const axis = edge === "/" ? near : far;
  return { axis, node: "element", names, ...qualified(qualifiers), ...(filter && { filter }), at };
}

export function xorAttribute(
  at: Position,
  edge: string,
  name: string,
  qualifiers?: Qualifiers,
  filter?: Filter,
): Step {
  const axis = edge === "/" ? "child" : "descendant";
  return { ...xorElement(at, edge, [name], qualifiers, filter), axis, node: "attribute" };
}

function spelt(qualifiers: Qualifiers = []): string {
  return qualifiers.map(({ key, value }) => `${key}:${value}`).join();
}

/** A chain of one operator becomes one list, however long. */
function junction<P extends Part>(
  kind: "and" | "or",
  at: Position,
  [left, right]: (P | Negation<P>)[],
  qualifiers?: Qualifiers,
): Junction<P> {
  const chain = left as Junction<P> & { operands: (P | Negation<P>)[] };
  if (left.kind === kind && spelt(chain.qualifiers) === spelt(qualifiers)) {
    chain.operands.push(right);
    return chain;
  }
  return { kind, operands: [left, right], ...qualified(qualifiers), at };
}

export function and(at: Position, ...operands: (Filter | Negation<Filter>)[]): Junction<Filter> {
  return junction("and", at, operands);
}

export function or(at: Position, ...operands: (Filter | Negation<Filter>)[]): Junction<Filter> {
  return junction("or", at, operands);
}

export function qualifiedAnd(at: Position, a: Part, how: Qualifiers, b: Part): Junction<Part> {
  return junction("and", at, [a, b], how);
}

export function qualifiedOr(at: Position, a: Part, how: Qualifiers, b: Part): Junction<Part> {
  return junction("or", at, [a, b], how);
}

export function not(at: Position, operand: Part): Negation<Part> {
  return { kind: "not", operand, at };
}

export function about(at: Position, path: Step[], terms: Term[]): Call {
  return { kind: "call", name: "about", path, terms, at };
}

export function call(at: Position, name: Token, path: Step[], terms: Term[]): Call {
  return { ...about(at, path, terms), name: name.value };
}

export function comparison(
  at: Position,
  path: Step[],
  operator: Operator,
  value: string,
  qualifiers?: Qualifiers,
): Comparison {
  return { kind: "comparison", path, operator, value, ...qualified(qualifiers), at };
}

export function exists(at: Position, path: Step[]): Exists {
  return { kind: "exists", path, at };
}

export function term(at: Position, sign: Term["sign"], body: Word | Phrase): Term {
  return sign ? { ...body, sign, at } : body;
}

export function word(at: Position, token: Token, qualifiers?: Qualifiers): Word {
  return { kind: "word", text: token.value, ...qualified(qualifiers), at };
}

export function phrase(
  at: Position,
  _quote: Token,
  words: Word[],
  _unquote: Token,
  qualifiers?: Qualifiers,
): Phrase {
  return { kind: "phrase", words, ...qualified(qualifiers), at };
}

export function longPhrase(at: Position, quote: Token, words: Word[], unquote: Token): Phrase {
  if (words.length > 1) return phrase(at, quote, words, unquote);
  throw new RlxError("RLX_SYNTAX", "In NEXI a phrase has two words or more.", {
    position: at,
    hint: "Remove the quotes.",
  });
}

export function qualifier(at: Position, key: Token, value: Token): Qualifier {
  return { key: key.value, value: value.value, at };
}
