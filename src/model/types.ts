import type { QName } from "./names.js";

export type NodeKind =
  "document" | "element" | "attribute" | "text" | "comment" | "processing-instruction";

export type NodeTest = NameTest | KindTest;

/** `a`, `p:a`, `*`, `*:a` or `p:*`. An absent `uri` or `local` is the wildcard. */
export interface NameTest {
  readonly kind: "name-test";
  readonly prefix?: string;
  readonly uri?: string;
  readonly local?: string;
}

/** `text()`, `element(a)` and their like. `node()` has no `node`. */
export interface KindTest {
  readonly kind: "kind-test";
  readonly node?: NodeKind;
  readonly name?: QName;
  /** `element(a, xs:untyped)`. */
  readonly typeName?: QName;
  /** `document-node(element(a))`. */
  readonly element?: KindTest;
}

export type ItemType =
  | KindTest
  | { readonly kind: "atomic-type"; readonly name: QName }
  | { readonly kind: "any-item" }
  | { readonly kind: "empty-sequence" };

export interface SequenceType {
  readonly item: ItemType;
  readonly occurrence?: "?" | "*" | "+";
}
