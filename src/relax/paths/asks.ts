// What a query wants of each of its paths: the clues for finding one whose name is wrong.
import { cached } from "../../collections/maps.js";
import * as build from "../../model/build.js";
import type { AxisStep, Expr } from "../../model/expressions.js";
import type { QName } from "../../model/names.js";
import { findAll } from "../../model/walk.js";
import { everyLeaf, testsOf, type Hop, type Plan } from "../plan/plan.js";
import { isVariable } from "../plan/read-tests.js";
import { goesDown, isTextStep } from "../plan/split.js";
import type { Ask } from "./by-content.js";
import { describeSteps } from "./routes.js";

/** Paths with the same steps share their clues, so that they are repaired the same way. */
export function asksIn(plan: Plan): (steps: readonly AxisStep[]) => readonly Ask[] {
  const leaves = everyLeaf(testsOf(plan));
  const links = [
    ...plan.bindings.flatMap((binding) => binding.links),
    ...leaves.filter((leaf) => leaf.kind === "some"),
  ];
  const conditions = leaves.filter((leaf) => leaf.kind === "condition");
  const elsewhere = build.sequence([
    plan.flwor.result,
    ...plan.flwor.orderBy.map(({ key }) => key),
    ...plan.bindings
      .filter((binding) => binding.links.length === 0)
      .map(({ clause }) => clause.source),
    ...leaves.filter((leaf) => leaf.kind === "hard").map(({ written }) => written),
    ...[...links, ...conditions].map(({ hop }) => hop.origin),
  ]);

  const startsAt = ({ origin }: Hop, name: QName): boolean => isVariable(origin, name);
  const asksOfVariable = (name: QName): Ask[] => [
    ...conditions
      .filter(({ hop }) => startsAt(hop, name))
      .map((condition) => ({ steps: named(condition.hop.steps), condition })),
    ...links.filter(({ hop }) => startsAt(hop, name)).map(({ hop }) => ({ steps: hop.steps })),
    ...fieldsRead(elsewhere, name),
  ];

  const asks = new Map<string, Ask[]>();
  const add = ({ origin, steps: own }: Hop, more: readonly Ask[]): void => {
    // In `$b/writer[1] = "X"` the step that needs the clue belongs to the origin.
    const steps = own.length === 0 && origin.kind === "path" ? origin.steps.filter(goesDown) : own;
    cached(asks, describeSteps(named(steps)), (): Ask[] => []).push(...more);
  };
  for (const condition of conditions) add(condition.hop, [{ steps: [], condition }]);
  for (const { hop, variable } of links) add(hop, asksOfVariable(variable));
  return (steps) => asks.get(describeSteps(named(steps))) ?? [];
}

function named(steps: readonly AxisStep[]): AxisStep[] {
  return steps.filter((step) => !isTextStep(step));
}

function fieldsRead(expr: Expr, name: QName): Ask[] {
  return findAll(expr, ({ kind }) => kind === "path").flatMap((path) => {
    if (path.kind !== "path" || !isVariable(path.start, name)) return [];
    const steps = named(path.steps.slice(0, 1).filter(goesDown));
    return steps.length > 0 ? { steps } : [];
  });
}
