// RELAX-ORDER: how far each side may go in each stage.
import { RlxError } from "../../errors/error.js";
import type { HierarchySet } from "../../hierarchy/manager.js";
import type { Expr } from "../../model/expressions.js";
import type { Controlled, Label, OrderList } from "../../model/relaxations.js";
import { findAll } from "../../model/walk.js";
import { didYouMean, nearNames } from "../../text/spelling.js";

/** For each label, the highest level allowed. Infinity allows dropping too. */
export type Allowance = ReadonlyMap<string, number>;

/** A move raises the allowance of some labels. */
type Move = readonly (readonly [label: string, level: number])[];

/** One allowance for each stage that `order` lists; the last stage, of all else, is not among them. */
export function allowancesOf(
  order: OrderList,
  deepestLevel: (label: string) => number,
): Allowance[] {
  let allowance = new Map<string, number>();
  return movesOf(order, false, deepestLevel).map((move) => {
    allowance = new Map(allowance);
    for (const [label, level] of move)
      allowance.set(label, Math.max(level, allowance.get(label) ?? 0));
    return allowance;
  });
}

function movesOf(
  member: Label | OrderList,
  stepwise: boolean,
  deepestLevel: (label: string) => number,
): Move[] {
  if (member.kind === "label") {
    const levels = stepwise
      ? Array.from({ length: deepestLevel(member.name) }, (_, index) => index + 1)
      : [];
    return [...levels, Infinity].map((level) => [[member.name, level]]);
  }
  const lists = member.members.map((each) =>
    movesOf(each, stepwise || member.kind === "by-turns", deepestLevel),
  );
  if (member.kind === "in-sequence") return lists.flat();
  const rounds = Array.from(
    { length: Math.max(...lists.map(({ length }) => length)) },
    (_, round) => lists.flatMap((moves) => moves.slice(round, round + 1)),
  );
  return member.kind === "by-turns" ? rounds.flat() : rounds.map((moves) => moves.flat());
}

function labelsIn(member: Label | OrderList): Label[] {
  return member.kind === "label" ? [member] : member.members.flatMap(labelsIn);
}

function checkLabels({ body, relaxOrder, rankBy }: Controlled, hierarchies: HierarchySet): void {
  const written = findAll(body, ({ kind }) => kind === "annotated")
    .flatMap((expr) => (expr.kind === "annotated" ? [expr.value, expr.path] : []))
    .flatMap((side) => [side?.label, side?.hierarchy])
    .filter((name) => name !== undefined);
  const applied = hierarchies.all
    .filter(({ appliesTo }) => appliesTo.length > 0)
    .map(({ name }) => name);
  const used = [
    ...(relaxOrder ? labelsIn(relaxOrder) : []),
    ...(rankBy?.weights ?? []).map(({ label }) => label),
  ];
  const unknown = used.find(({ name }) => !written.includes(name) && !applied.includes(name));
  if (!unknown) return;
  const near = nearNames(unknown.name, written);
  const others =
    written.length > 0 ? ` This query's labels are ${[...new Set(written)].join(", ")}.` : "";
  throw new RlxError("RLX_UNKNOWN_LABEL", `No condition is labelled "${unknown.name}".`, {
    position: unknown.at,
    hint: didYouMean(near) ?? `Put LABEL-V ${unknown.name} after a condition.${others}`,
  });
}

/** Refuses unknown labels and hierarchies, whether or not the query comes to need them. */
export function checkNames(body: Expr, hierarchies: HierarchySet): void {
  for (const expr of findAll(body, ({ kind }) => kind === "annotated" || kind === "controlled")) {
    if (expr.kind === "controlled") checkLabels(expr, hierarchies);
    if (expr.kind !== "annotated") continue;
    for (const side of ["value", "path"] as const) {
      const name = expr[side]?.hierarchy;
      if (name !== undefined) hierarchies.named(name, side, expr.at);
    }
  }
}
