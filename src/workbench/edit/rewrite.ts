// Makes the query that a click asks for.
import { RlxError } from "../../errors/error.js";
import type { Limits } from "../../errors/limits.js";
import type { Expr } from "../../model/expressions.js";
import { printQuery } from "../../model/print.js";
import { mapChildren } from "../../model/walk.js";
import { parseDraft } from "../../syntax/draft.js";
import { spliced } from "./splice.js";

export interface Replacement {
  readonly old: Expr;
  readonly by: Expr;
}

/** `text` with the replacement that `choose` finds in its body, if it finds one. */
export function rewritten(
  text: string,
  limits: Limits,
  choose: (body: Expr) => Replacement | undefined,
): string | undefined {
  const { query } = parseDraft(text, limits);
  const replacement = choose(query.body);
  if (!replacement) return undefined;
  const replace = (expr: Expr): Expr =>
    expr === replacement.old ? replacement.by : mapChildren(expr, replace);
  const changed = { ...query, body: replace(query.body) };
  const reprint = (candidate: string): string | undefined => {
    try {
      return printQuery(parseDraft(candidate, limits).query);
    } catch (error) {
      if (error instanceof RlxError) return undefined;
      throw error;
    }
  };
  return (
    spliced(text, printQuery(query), printQuery(changed), reprint) ??
    printQuery(changed, { pretty: true })
  );
}
