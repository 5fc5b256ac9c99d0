import type { Expr } from "./expressions.js";
import type { Declaration } from "./query.js";

/** Changes the expressions in declarations. */
export function mapProlog(
  prolog: readonly Declaration[],
  change: (expr: Expr) => Expr,
): Declaration[] {
  return prolog.map((declaration) => {
    if (declaration.kind === "function-declaration")
      return { ...declaration, body: change(declaration.body) };
    return declaration.kind === "variable-declaration" && declaration.value
      ? { ...declaration, value: change(declaration.value) }
      : declaration;
  });
}

/** The bodies of the declared functions, and the values of the declared variables. */
export function definitionsIn(prolog: readonly Declaration[]): Expr[] {
  return prolog.flatMap((declaration) => {
    if (declaration.kind === "function-declaration") return declaration.body;
    return declaration.kind === "variable-declaration" ? (declaration.value ?? []) : [];
  });
}
