// From the object model back to text that parses to the same model.
import type { Expr } from "./expressions.js";
import { lexicalName } from "./names.js";
import { quote, typeDeclaration, variable } from "./print/atoms.js";
import { afterKeyword, enclosed, layOut } from "./print/expressions.js";
import { type Layout, lines, render } from "./print/layout.js";
import { Level } from "./print/precedence.js";
import type { Declaration, Query, Setting } from "./query.js";

export interface PrintOptions {
  /** Break the text into indented lines. Otherwise it is one line. */
  readonly pretty?: boolean;
}

export function printQuery({ prolog, body }: Query, { pretty }: PrintOptions = {}): string {
  const declarations = prolog.map((each) => ["declare ", declaration(each), ";"]);
  return render(lines([...declarations, layOut(body, Level.Sequence)]), pretty);
}

/** A sequence keeps its parentheses here, so that it reads as one value. */
export function printExpr(expr: Expr, { pretty }: PrintOptions = {}): string {
  return render(layOut(expr, Level.Whole), pretty);
}

const URI_SETTINGS = new Set<Setting["name"]>([
  "default element namespace",
  "default function namespace",
  "default collation",
  "base-uri",
]);

function declaration(node: Declaration): Layout {
  switch (node.kind) {
    case "namespace":
      return `namespace ${node.prefix} = ${quote(node.uri)}`;
    case "setting":
      return `${node.name} ${URI_SETTINGS.has(node.name) ? quote(node.value) : node.value}`;
    case "variable-declaration": {
      const head = `variable ${variable(node.name)}${typeDeclaration(node.type)}`;
      return node.value ? afterKeyword(`${head} :=`, node.value) : `${head} external`;
    }
    case "function-declaration": {
      const parameters = node.parameters.map(
        ({ name, type }) => variable(name) + typeDeclaration(type),
      );
      const signature = `${lexicalName(node.name)}(${parameters.join(", ")})`;
      return [`function ${signature}${typeDeclaration(node.returns)} `, enclosed(node.body)];
    }
  }
}
