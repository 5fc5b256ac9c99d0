// A condition on many nodes that are known already: the planner answers it for their whole path,
// which an index or one scan of values does faster than a look at each node.
import * as build from "../model/build.js";
import type { Expr } from "../model/expressions.js";
import { nameKey, type QName } from "../model/names.js";
import { freeVariables } from "../model/walk.js";
import type { Tree } from "../tree/tree.js";
import type { Evaluator } from "../xquery/evaluator.js";
import { unlessError } from "../xquery/fail.js";
import { areNodes, XmlNode, type Item } from "../xquery/items.js";
import { conditionsOn } from "../xquery/plan/conditions.js";
import { asDescent } from "../xquery/plan/descent.js";
import { ignoresCandidate, traitsOf } from "../xquery/plan/traits.js";
import type { Table } from "./table.js";

const FEWEST_WORTH_INDEX = 1000;

/** `source` without its predicates, if that is a way down from the documents. */
function barePath(source: Expr): Expr | undefined {
  if (source.kind !== "path") return undefined;
  const { start } = source;
  const isDocument = build.calledFunction(start) === "doc" && freeVariables(start).size === 0;
  const steps = source.steps.map((step) => ({ ...step, predicates: [] }));
  const bare = { ...source, steps };
  return (isDocument || ["root", "context"].includes(start.kind)) && asDescent(bare)
    ? bare
    : undefined;
}

export interface Narrowing {
  /** Where the nodes in the column `name` came from. */
  readonly source: Expr;
  readonly name: QName;
  readonly condition: Expr;
  /** Whether the condition calls a node `.`, or by the column's name. */
  readonly isPredicate: boolean;
}

/** The rows that pass; undefined where this is not the quicker way. */
export function narrowedByIndex(
  table: Table,
  { source, name, condition, isPredicate }: Narrowing,
  evaluator: Evaluator,
): Table | undefined {
  const bare = table.size >= FEWEST_WORTH_INDEX ? barePath(source) : undefined;
  const isConstant = (expr: Expr): boolean =>
    ignoresCandidate(expr) && traitsOf(expr).variables.size === 0;
  const isCandidate = (expr: Expr): boolean =>
    isPredicate
      ? expr.kind === "context"
      : expr.kind === "variable" && nameKey(expr.name) === nameKey(name);
  const isIndexable = ({ key }: { key: Expr }): boolean =>
    isCandidate(asDescent(key)?.start ?? key);
  if (!bare || !conditionsOn([condition], isConstant).some(isIndexable)) return undefined;

  const query = isPredicate
    ? build.filtered(bare, condition)
    : build.flwor([build.forClause(name, bare)], condition, build.variable(name));
  // It may fail on a node that an earlier condition has ruled out.
  const nodes = unlessError(() => evaluator.evaluate(query, evaluator.scope));
  if (!nodes || !areNodes(nodes)) return undefined;
  const passing = new Map<Tree, Set<number>>();
  for (const { tree, id } of nodes)
    passing.set(tree, (passing.get(tree) ?? new Set<number>()).add(id));
  return table.where(
    name,
    (item: Item) => item instanceof XmlNode && passing.get(item.tree)?.has(item.id) === true,
  );
}
