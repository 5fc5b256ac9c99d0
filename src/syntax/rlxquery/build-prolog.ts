// The builders for grammars/rlxquery/prolog.ne.
import { type Position, RlxError } from "../../errors/error.js";
import type { Expr } from "../../model/expressions.js";
import type { QName } from "../../model/names.js";
import type { Declaration, FunctionDeclaration, Setting } from "../../model/query.js";
import type { SequenceType } from "../../model/types.js";
import { quoted } from "../failure.js";
import { collapseSpace } from "./text.js";

/** Version and option declarations are checked, and then leave no node. */
export type WrittenDeclaration =
  | Declaration
  | { readonly kind: "version"; readonly at: Position }
  | { readonly kind: "option"; readonly name: QName; readonly at: Position };

/** A query whose names are yet to be resolved. */
export interface WrittenQuery {
  readonly prolog: readonly WrittenDeclaration[];
  readonly body: Expr;
}

type Parameter = FunctionDeclaration["parameters"][number];

export function query(_: Position, prolog: WrittenDeclaration[], body: Expr): WrittenQuery {
  return { prolog, body };
}

export function version(at: Position, number: string, encoding?: string): WrittenDeclaration {
  if (number !== "1.0") {
    throw new RlxError("XQST0031", `XQuery version ${quoted(number)} is not supported.`, {
      position: at,
      hint: "Leave the declaration out: the query runs if it keeps to XQuery 1.0.",
    });
  }
  if (encoding !== undefined && !/^[A-Za-z][\w.-]*$/.test(encoding)) {
    throw new RlxError("XQST0087", `${quoted(encoding)} cannot name an encoding.`, {
      position: at,
    });
  }
  return { kind: "version", at };
}

export function namespace(at: Position, prefix: string, uri: string): Declaration {
  return { kind: "namespace", prefix, uri: collapseSpace(uri), at };
}

export function setting(at: Position, [name, value]: [Setting["name"], string]): Declaration {
  return { kind: "setting", name, value: collapseSpace(value), at };
}

export function copyModes(_: Position, preserve: string, inherit: string): string {
  return `${preserve}, ${inherit}`;
}

export function option(at: Position, name: QName): WrittenDeclaration {
  return { kind: "option", name, at };
}

export function variableDeclaration(
  at: Position,
  name: QName,
  type?: SequenceType,
  value?: Expr,
): Declaration {
  return {
    kind: "variable-declaration",
    ...parameter(at, name, type),
    ...(value && { value }),
    at,
  };
}

export function functionDeclaration(
  at: Position,
  name: QName,
  parameters: Parameter[] | undefined,
  returns: SequenceType | undefined,
  body: Expr,
): Declaration {
  return {
    kind: "function-declaration",
    name,
    parameters: parameters ?? [],
    ...(returns && { returns }),
    body,
    at,
  };
}

export function parameter(_: Position, name: QName, type?: SequenceType): Parameter {
  return { name, ...(type && { type }) };
}
