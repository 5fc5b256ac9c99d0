import type { Warn } from "../errors/error.js";
import type { Call } from "../model/search/query.js";
import type { Collection, NodeId } from "../tree/tree.js";
import type { Keyword } from "./predicates/keywords.js";
import type { TagRules } from "./structure/rules.js";
import type { Tags } from "./structure/tags.js";
import type { Occurrences } from "./words/occurrences.js";

export const INTERPRETATIONS = ["strict", "vague"] as const;
export type Interpretation = (typeof INTERPRETATIONS)[number];

/** How well a node meets the words of a call: 0 or less is not at all. */
export type CustomPredicate = (node: NodeId, words: string) => number;

/** What the operators need while one search runs. */
export interface Context {
  readonly collection: Collection;
  readonly rules: TagRules;
  readonly tags: Tags;
  /** Without one, a step relaxes only if it reaches nothing. */
  readonly match?: Interpretation;
  readonly predicates: ReadonlyMap<string, CustomPredicate>;
  /** The keywords that feedback adds to a call. */
  readonly expansions: ReadonlyMap<Call, readonly Keyword[]>;
  /** Collects what snippets should show. */
  readonly sought: Occurrences[];
  readonly warn: Warn;
  /** Throws once time or memory has run out. */
  readonly checkTime: () => void;
}
