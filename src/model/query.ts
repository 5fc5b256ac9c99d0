import type { Expr, Located, NamespaceBinding } from "./expressions.js";
import type { QName } from "./names.js";
import type { SequenceType } from "./types.js";

/** The root of the XQR_RLX object model. */
export interface Query {
  readonly kind: "query";
  readonly prolog: readonly Declaration[];
  readonly body: Expr;
}

export type Declaration =
  NamespaceDeclaration | Setting | VariableDeclaration | FunctionDeclaration;

export interface NamespaceDeclaration extends NamespaceBinding, Located {
  readonly kind: "namespace";
}

/** `declare NAME VALUE`, such as `declare default element namespace "urn:a"`. */
export interface Setting extends Located {
  readonly kind: "setting";
  readonly name:
    | "default element namespace"
    | "default function namespace"
    | "default collation"
    | "default order empty"
    | "base-uri"
    | "boundary-space"
    | "construction"
    | "copy-namespaces"
    | "ordering";
  readonly value: string;
}

export interface VariableDeclaration extends Located {
  readonly kind: "variable-declaration";
  readonly name: QName;
  readonly type?: SequenceType;
  /** Absent for `external`. */
  readonly value?: Expr;
}

export interface FunctionDeclaration extends Located {
  readonly kind: "function-declaration";
  readonly name: QName;
  readonly parameters: readonly { readonly name: QName; readonly type?: SequenceType }[];
  readonly returns?: SequenceType;
  readonly body: Expr;
}
