// Makes the query that a click asks for.
import { RlxError } from "../../errors/error.js";
import type { Limits } from "../../errors/limits.js";
import type { Expr } from "../../model/expressions.js";
import { printQuery } from "../../model/print.js";
import { mapChildren } from "../../model/walk.js";
import { parseQuery } from "../../syntax/parse.js";
import type { Change } from "../requests.js";
import { remedyFinder } from "./remedies.js";
import { spliced } from "./splice.js";

export interface Replacement {
  readonly old: Expr;
  readonly by: Expr;
}

export function rewritten(text: string, change: Change, limits: Limits): string {
  const query = parseQuery(text, { limits });
  const replacement =
    "relaxation" in change ? remedyFinder(query.body)(change.relaxation)[change.action] : undefined;
  if (!replacement)
    throw new RlxError("RLX_EDIT", `This query has no place to ${change.action} that.`);
  const replace = (expr: Expr): Expr =>
    expr === replacement.old ? replacement.by : mapChildren(expr, replace);
  const changed = { ...query, body: replace(query.body) };
  const reprint = (candidate: string): string | undefined => {
    try {
      return printQuery(parseQuery(candidate, { limits }));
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
