// AND, OR, AND NOT and SUPPORT, after section 6 of the XOR paper.
import { NO_NODE, type Collection } from "../../tree/tree.js";
import { indexIn } from "../words/lists.js";
import { combined, nodesInAll, nodesInAny, uniform, without, type Matches } from "./matches.js";
import { Transfer } from "./transfer.js";

/** What is left of a score when a hint of the query is not met. */
export const UNMET = 0.1;

/** What a filter makes of the nodes. It has evidence, constraints or both. */
export interface Verdict {
  /** From words. It adds up. */
  readonly evidence?: Matches;
  /** From tests such as `.//yr > 2000`: degrees that multiply. A node needs them all. */
  readonly constraints: readonly Matches[];
}

export const evidence = (matches: Matches): Verdict => ({ evidence: matches, constraints: [] });
export const constraint = (matches: Matches): Verdict => ({ constraints: [matches] });

export function settled(verdict: Verdict): Matches {
  const factors = [...(verdict.evidence ? [verdict.evidence] : []), ...verdict.constraints];
  return combined("product", factors, nodesInAll(factors));
}

/** The verdict with each of its parts changed. */
export function mapped(verdict: Verdict, change: (matches: Matches) => Matches): Verdict {
  return {
    evidence: verdict.evidence && change(verdict.evidence),
    constraints: verdict.constraints.map(change),
  };
}

/** One list, which counts as evidence if any went into it. */
export function inPlaceOf(operands: readonly Verdict[], matches: Matches): Verdict {
  return operands.some((each) => each.evidence) ? evidence(matches) : constraint(matches);
}

export function or(operands: readonly Verdict[]): Verdict {
  const lists = operands.map(settled);
  const how = operands.some((each) => each.evidence) ? "sum" : "best";
  return inPlaceOf(operands, combined(how, lists, nodesInAny(lists)));
}

/** The loose AND takes the evidence of any operand, as OR does; the strict one needs all. */
export function and(operands: readonly Verdict[], mode: "loose" | "strict"): Verdict {
  const lists = operands.flatMap((each) => each.evidence ?? []);
  const constraints = operands.flatMap((each) => each.constraints);
  if (lists.length === 0) return { constraints };
  const nodes = mode === "strict" ? nodesInAll(lists) : nodesInAny(lists);
  return { evidence: combined("sum", lists, nodes), constraints };
}

/** Of two nodes, one from each side, of which one is or holds the other: the larger. */
export function andOverlapping(collection: Collection, left: Verdict, right: Verdict): Verdict {
  const sides = [settled(left), settled(right)];
  const all = nodesInAny(sides);
  const within = sides.map((side) => {
    const transfer = new Transfer(collection, side);
    side.nodes.forEach((node, index) => {
      for (let up = node; up !== NO_NODE; up = collection.parent(up)) {
        if (indexIn(all, up) >= 0) transfer.offer(up, index, 1);
      }
    });
    return transfer.best("overlaps", "");
  });
  return inPlaceOf([left, right], combined("sum", within, nodesInAll(within)));
}

export function andNot(verdict: Verdict, unwanted: Int32Array): Verdict {
  const rest = (matches: Matches): Matches =>
    combined("product", [matches], without(matches.nodes, unwanted));
  return verdict.evidence
    ? { ...verdict, evidence: rest(verdict.evidence) }
    : mapped(verdict, rest);
}

/** Every target stays. Those with supporting evidence gain, and those that fail a test lose. */
export function support(target: Verdict, supports: readonly Verdict[]): Verdict {
  const whole = and([target, ...supports], "loose");
  if (!target.evidence || !whole.evidence) return whole;
  const { nodes } = target.evidence;
  const lenient = (test: Matches): Matches =>
    combined(
      "best",
      [test, uniform(nodes, UNMET, "the least, where a test above it fails")],
      nodes,
    );
  return {
    evidence: combined("sum", [whole.evidence], nodes),
    constraints: [...target.constraints, ...supports.flatMap((s) => s.constraints).map(lenient)],
  };
}
