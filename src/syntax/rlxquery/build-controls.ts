// The builders for whole queries: their trailing clauses, and the set operators between them.
import type { Position } from "../../errors/error.js";
import type { Expr } from "../../model/expressions.js";
import {
  type Controlled,
  type Label,
  type OrderList,
  RANK_METHODS,
  type RankBy,
  type RankMethod,
} from "../../model/relaxations.js";
import type { Token } from "../derivation.js";
import { quoted } from "../failure.js";
import { setOperation, type WrittenSetOperator } from "./build-expressions.js";
import { syntaxError } from "./text.js";

/** One of the queries that set operators join. */
interface Member {
  /** What joins it to the member before. */
  operator: WrittenSetOperator;
  expr: Expr;
  readonly at: Position;
}

interface Control {
  readonly keyword: string;
  readonly fields: Pick<Controlled, "atLeast" | "relaxOrder" | "rankBy">;
  readonly at: Position;
}

export function oneQuery(at: Position, expr: Expr): Member[] {
  return [{ operator: "union", expr, at }];
}

export function furtherQuery(
  _: Position,
  members: Member[],
  operator: WrittenSetOperator,
  [next]: Member[],
): Member[] {
  members.push({ ...next, operator });
  return members;
}

export function controlLast(_: Position, members: Member[], controls: Control[]): Member[] {
  const last = members[members.length - 1];
  last.expr = controlled(last, controls);
  return members;
}

/** Joins the members. As in XQuery, `intersect` and `except` bind tighter than `union`. */
export function whole(at: Position, members: Member[]): Expr {
  if (members.length === 1) return members[0].expr;
  const terms: Expr[] = [];
  for (const { operator, expr } of members.flatMap(unjoined)) {
    const left = operator === "intersect" || operator === "except" ? terms.pop() : undefined;
    terms.push(left ? setOperation(left.at ?? at, left, operator, expr) : expr);
  }
  return terms.reduce((left, right) => setOperation(at, left, "union", right));
}

/** A member `a union b` as two, unless it starts later than the member does: in parentheses. */
function unjoined(member: Member): Member[] {
  const members: Member[] = [];
  let { expr } = member;
  for (; expr.kind === "set" && expr.at === member.at; expr = expr.left) {
    members.push({ ...member, operator: expr.operator, expr: expr.right });
  }
  return [{ ...member, expr }, ...members.reverse()];
}

const RELAXABLE = new Set<Expr["kind"]>(["flwor", "path", "filter", "set", "approximate", "fixed"]);

function controlled({ expr: body, at }: Member, controls: Control[]): Expr {
  if (body.kind === "if" && body.else.kind === "flwor") {
    const member = { operator: "union", expr: body.else, at: body.else.at ?? at } as const;
    return { ...body, else: controlled(member, controls) };
  }
  if (!RELAXABLE.has(body.kind)) {
    throw syntaxError(
      `${controls[0].keyword} must follow a FLWOR, a path or a set operation.`,
      controls[0].at,
      "Move it next to the part that may relax, as in `count(//book[year = 2001] AT-LEAST 3)`.",
    );
  }
  let node: Controlled = { kind: "controlled", body, at };
  for (const { keyword, fields, at: where } of controls) {
    if (Object.keys(fields).some((field) => field in node)) {
      throw syntaxError(`${keyword} is given twice.`, where, "Keep one of them.");
    }
    node = { ...node, ...fields };
  }
  return node;
}

export function atLeast(at: Position, number: Token): Control {
  const count = Number(number.value);
  if (Number.isSafeInteger(count) && count >= 1) {
    return { keyword: "AT-LEAST", fields: { atLeast: count }, at };
  }
  const hint = "It is the number of answers wanted, as in `AT-LEAST 5`.";
  throw syntaxError("AT-LEAST takes a whole number from 1 up.", number.at, hint);
}

export function relaxOrder(at: Position, order: OrderList): Control {
  return { keyword: "RELAX-ORDER", fields: { relaxOrder: order }, at };
}

export function inSequence(_: Position, members: OrderList["members"]): OrderList {
  return { kind: "in-sequence", members };
}

export function byTurns(_: Position, members: OrderList["members"]): OrderList {
  return { kind: "by-turns", members };
}

export function together(_: Position, members: OrderList["members"]): OrderList {
  return { kind: "together", members };
}

export function rankBy(at: Position, weights: RankBy["weights"], method?: Label): Control {
  const ranking = { weights, ...(method && { method: rankMethod(method) }) };
  return { keyword: "RANK-BY", fields: { rankBy: ranking }, at };
}

function rankMethod({ name, at }: Label): RankMethod {
  const method = RANK_METHODS.find((each) => each === name.toLowerCase());
  if (method) return method;
  const hint = `The methods are ${RANK_METHODS.join(", ")}.`;
  throw syntaxError(`There is no ranking method ${quoted(name)}.`, at, hint);
}

export function rankItem(_: Position, label: Label, number?: Token): RankBy["weights"][number] {
  if (!number) return { label };
  const weight = Number(number.value);
  if (!Number.isFinite(weight)) throw syntaxError("This weight is too large.", number.at);
  return { label, weight };
}

export function label(at: Position, name: string): Label {
  return { kind: "label", name, at };
}
