// The relaxation half of the XQR_RLX object model. Each construct wraps or replaces one plain
// expression, so a rewrite finds it by its kind.
import type { Expr, Located } from "./expressions.js";

export type Relaxation =
  | Approximate
  | Fixed
  | ConceptValue
  | Interval
  | Preference
  | SimilarTo
  | ButNot
  | Annotated
  | Controlled;

/** `~v`, `~(path)` or `~$b/title`. */
export interface Approximate extends Located {
  readonly kind: "approximate";
  readonly operand: Expr;
}

/** `!v` or `!(path)`. */
export interface Fixed extends Located {
  readonly kind: "fixed";
  readonly operand: Expr;
}

/** `#"cheap"`. */
export interface ConceptValue extends Located {
  readonly kind: "concept";
  readonly name: string;
}

/** `[10, 20]`, ends included. */
export interface Interval extends Located {
  readonly kind: "interval";
  readonly low: Expr;
  readonly high: Expr;
}

/** `PREFER(a, b)`. */
export interface Preference extends Located {
  readonly kind: "prefer";
  readonly values: readonly Expr[];
}

/** `p SIMILAR-TO v`, or `(p, q) SIMILAR-TO (v, w)` with as many values as paths. */
export interface SimilarTo extends Located {
  readonly kind: "similar-to";
  readonly paths: readonly Expr[];
  readonly values: readonly Expr[];
  readonly basedOn: readonly { readonly path: Expr; readonly weight: number }[];
}

/** `a not b`. */
export interface ButNot extends Located {
  readonly kind: "but-not";
  readonly left: Expr;
  readonly right: Expr;
}

/** What `USE-TAH`, `LABEL-V` and `RELAX-LEVEL-V`, or their three path twins, say. */
export interface SideControls {
  readonly hierarchy?: string;
  readonly label?: string;
  readonly maxLevel?: number;
}

/** A condition, or a parenthesised group of them, with the clauses that follow it. */
export interface Annotated extends Located {
  readonly kind: "annotated";
  readonly operand: Expr;
  readonly reject?: readonly Expr[];
  readonly value?: SideControls;
  readonly path?: SideControls;
}

/** A FLWOR, path or set operation with its trailing clauses. */
export interface Controlled extends Located {
  readonly kind: "controlled";
  readonly body: Expr;
  readonly atLeast?: number;
  readonly relaxOrder?: OrderList;
  readonly rankBy?: RankBy;
}

export interface Label extends Located {
  readonly kind: "label";
  readonly name: string;
}

/** `[a, b]` is "in-sequence", `(a, b)` "by-turns", `{a, b}` "together". */
export interface OrderList {
  readonly kind: "in-sequence" | "by-turns" | "together";
  readonly members: readonly (Label | OrderList)[];
}

export const RANK_METHODS = ["weighted-sum", "product", "min", "euclidean"] as const;
export type RankMethod = (typeof RANK_METHODS)[number];

export interface RankBy {
  readonly weights: readonly { readonly label: Label; readonly weight?: number }[];
  readonly method?: RankMethod;
}
