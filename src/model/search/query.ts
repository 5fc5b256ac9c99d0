// The retrieval algebra: what NEXI, XOR and the simple language are all read into.
import type { Located } from "../expressions.js";

export const SEARCH_LANGUAGES = ["nexi", "xor", "simple"] as const;
export type SearchLanguage = (typeof SEARCH_LANGUAGES)[number];

export interface SearchQuery {
  readonly kind: "search";
  readonly language: SearchLanguage;
  readonly body: Content | Request;
}

/** Words alone: any element may answer. */
export interface Content extends Located {
  readonly kind: "content";
  readonly terms: readonly Term[];
}

export type Request = Path | Junction<Request>;

/** Its last step is the target; filters on the steps before lend support. */
export interface Path extends Located {
  readonly kind: "path";
  readonly steps: readonly Step[];
}

export interface Step extends Located, Qualified {
  readonly axis: "child" | "descendant" | "descendant-or-self";
  readonly node: "element" | "attribute";
  /** Any of them will do. `*` stands for any characters. */
  readonly names: readonly string[];
  readonly filter?: Filter;
}

export type Filter = Call | Comparison | Ranges | Exists | Junction<Filter>;

export interface Junction<Part> extends Located, Qualified {
  readonly kind: "and" | "or";
  readonly operands: readonly (Part | Negation<Part>)[];
}

export interface Negation<Part> extends Located {
  readonly kind: "not";
  readonly operand: Part;
}

/** `about(.//p, words)`, or any other predicate. An empty path is the context itself. */
export interface Call extends Located {
  readonly kind: "call";
  readonly name: string;
  readonly path: readonly Step[];
  readonly terms: readonly Term[];
}

export type Operator = "=" | "<" | "<=" | ">" | ">=";

export interface Comparison extends Located, Qualified {
  readonly kind: "comparison";
  readonly path: readonly Step[];
  readonly operator: Operator;
  readonly value: string;
}

/** `[yr 1990..1999, 2005..]`. Both ends are included, and a missing one is infinite. */
export interface Ranges extends Located {
  readonly kind: "ranges";
  readonly path: readonly Step[];
  readonly ranges: readonly { readonly from?: number; readonly to?: number }[];
}

/** A path that must reach something; the filters on its steps give the score. */
export interface Exists extends Located {
  readonly kind: "exists";
  readonly path: readonly Step[];
}

export type Term = (Word | Phrase) & { readonly sign?: "+" | "-" };

export interface Word extends Located, Qualified {
  readonly kind: "word";
  readonly text: string;
}

export interface Phrase extends Located, Qualified {
  readonly kind: "phrase";
  readonly words: readonly Word[];
}

export interface Qualified {
  readonly qualifiers?: readonly Qualifier[];
}

/** `{match:strict}`. */
export interface Qualifier extends Located {
  readonly key: string;
  readonly value: string;
}

export function isJunction<Part extends { readonly kind: string }>(
  part: Part | Junction<Part>,
): part is Junction<Part> {
  return part.kind === "and" || part.kind === "or";
}

export function isNegation<Part extends { readonly kind: string }>(
  part: Part | Negation<Part>,
): part is Negation<Part> {
  return part.kind === "not";
}

type Tree<Leaf> = Leaf | Junction<Tree<Leaf>>;

/** The parts that junctions join, without those that are negated. */
export function leavesOf<Leaf extends { readonly kind: string }>(tree: Tree<Leaf>): Leaf[] {
  if (!isJunction<Tree<Leaf>>(tree)) return [tree];
  return tree.operands.flatMap((part) => (isNegation(part) ? [] : leavesOf<Leaf>(part)));
}
