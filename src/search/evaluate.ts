// Evaluates the algebra, a set of nodes at a time.
import { oncePer } from "../collections/maps.js";
import {
  isNegation,
  type Call,
  type Filter,
  type Junction,
  type Request,
  type Step,
} from "../model/search/query.js";
import { lowerBound } from "../tree/sorted.js";
import { NO_NODE, type NodeId, type SummaryPath } from "../tree/tree.js";
import { combined, scaled, uniform, without, type Matches } from "./algebra/matches.js";
import {
  and,
  andNot,
  andOverlapping,
  constraint,
  evidence,
  inPlaceOf,
  mapped,
  or,
  settled,
  support,
  UNMET,
  type Verdict,
} from "./algebra/operators.js";
import { Transfer } from "./algebra/transfer.js";
import type { Context } from "./context.js";
import { isAbout, predicateOf } from "./predicates/calls.js";
import { compared, inRanges } from "./predicates/values.js";
import { settingsOf } from "./qualifiers.js";
import { nodesIn, Route, type Fallback, type Scope } from "./structure/route.js";
import { union } from "./words/lists.js";

/** Where any element may answer, one of this many words keeps half of its score. */
const TOO_SHORT = 5;
const THE_WHOLE = 0.01;
const OTHER_PATH = "not quite the path asked for";

/** The steps up to the first that has a filter, and the rest. */
function splitAtFilter(steps: readonly Step[]): [readonly Step[], readonly Step[]] {
  const length = steps.findIndex(({ filter }) => filter) + 1 || steps.length;
  return [steps.slice(0, length), steps.slice(length)];
}

export class Evaluator {
  constructor(private readonly context: Context) {}

  request(request: Request): Matches {
    if (request.kind === "path") return this.path(request.steps);
    return settled(this.junction(request, (part) => evidence(this.request(part)), new Map()));
  }

  private path(steps: readonly Step[]): Matches {
    const { context } = this;
    let scope: Scope = new Map([[context.collection.summary, { similarity: 1, tag: "" }]]);
    const routes: Route[] = [];
    const verdicts: Verdict[] = [];
    for (let rest = steps, leg; rest.length > 0;) {
      [leg, rest] = splitAtFilter(rest);
      const { filter, node } = leg[leg.length - 1];
      const route = new Route(scope, leg, filter && node === "element" ? "any" : "none", context);
      scope = route.scope;
      routes.push(route);
      verdicts.push(filter ? this.filter(filter, scope) : this.everything(scope));
    }
    const [target] = verdicts.splice(-1);
    const { nodes } = target.evidence ?? target.constraints[0];
    const supports = verdicts.map((verdict, index) =>
      mapped(verdict, (matches) => this.handedDown(matches, routes.slice(index + 1), nodes)),
    );
    const verdict =
      context.match === "strict" ? and([target, ...supports], "strict") : support(target, supports);
    return this.asTargets(settled(verdict), routes[routes.length - 1], !!verdict.evidence);
  }

  private asTargets(matches: Matches, { scope, isOpen }: Route, hasWords: boolean): Matches {
    const { collection, rules } = this.context;
    const similarityOf = (node: NodeId): number =>
      scope.get(collection.pathOf(node))?.similarity ?? 1;
    const isRelaxed = [...scope.values()].some(({ similarity }) => similarity < 1);
    const placed = isRelaxed ? scaled(matches, similarityOf, () => OTHER_PATH) : matches;
    if (!isOpen || !hasWords) return placed;
    // A word or two in a tag of their own match perfectly, and tell a reader nothing. Nor does it
    // help to be pointed at the whole collection.
    const index = rules.indexFor(collection.summary);
    const words = index.wordsAt(collection.summary);
    const bySize = (node: NodeId): number => {
      const length = Math.max(1, index.end(node) - index.start(node));
      return (length / (length + TOO_SHORT)) * Math.max(THE_WHOLE, 1 - length / words);
    };
    return scaled(placed, bySize, () => "for its size");
  }

  /** Gives each of `nodes` the score of its best ancestor from which `routes` lead to it. */
  private handedDown(matches: Matches, routes: readonly Route[], nodes: Int32Array): Matches {
    const { collection } = this.context;
    const transfer = new Transfer(collection, matches);
    const reachedFrom = oncePer((anchor: SummaryPath) =>
      routes.reduce(
        (paths, route) => new Set([...paths].flatMap((path) => [...route.from(path).keys()])),
        new Set([anchor]),
      ),
    );
    matches.nodes.forEach((ancestor, index) => {
      this.context.checkTime();
      const below = nodes.subarray(
        lowerBound(nodes, ancestor),
        lowerBound(nodes, collection.end(ancestor)),
      );
      if (below.length === 0) return;
      const reached = reachedFrom(collection.pathOf(ancestor));
      for (const node of below)
        if (reached.has(collection.pathOf(node))) transfer.offer(node, index, 1);
    });
    return transfer.best("support from", OTHER_PATH);
  }

  private filter(filter: Filter, scope: Scope): Verdict {
    const { context } = this;
    context.checkTime();
    switch (filter.kind) {
      case "call":
        return this.call(filter, scope);
      case "comparison": {
        const { match = context.match } = settingsOf(filter, "a value", context.warn);
        const test = { ...filter, byDegree: match !== "strict" };
        return this.along(scope, filter.path, "none", (inner) =>
          constraint(compared(inner, test, context)),
        );
      }
      case "ranges":
        return this.along(scope, filter.path, "none", (inner) =>
          constraint(inRanges(inner, filter, context)),
        );
      case "exists":
        return this.along(scope, filter.path, "none", (inner) => this.everything(inner));
      default:
        return this.junction(filter, (part) => this.filter(part, scope), scope);
    }
  }

  private call(call: Call, scope: Scope): Verdict {
    const { context } = this;
    const predicate = predicateOf(call, context);
    const apply = (each: Call, fallback: Fallback): Verdict =>
      this.along(scope, call.path, fallback, (inner) => predicate(inner, each, context));
    if (!isAbout(call, context)) return apply(call, "none");
    if (call.terms.some(({ sign }) => sign !== "-")) return apply(call, "before");
    // With nothing but unwanted terms, everything matches, and what has them matches badly.
    const terms = call.terms.map((term) => ({ ...term, sign: "+" as const }));
    const having = union(
      terms.map((term) => settled(apply({ ...call, terms: [term] }, "none")).nodes),
    );
    const all = nodesIn(scope);
    const lists = [
      uniform(having, UNMET, "has an unwanted term"),
      uniform(without(all, having), 1, "has no unwanted term"),
    ];
    return constraint(combined("best", lists, all));
  }

  /** Judges what a relative path reaches, and gives each node of the scope the best of its own. */
  private along(
    scope: Scope,
    steps: readonly Step[],
    fallback: Fallback,
    judge: (inner: Scope) => Verdict,
  ): Verdict {
    if (steps.length === 0) return judge(scope);
    const { collection } = this.context;
    const [leg, rest] = splitAtFilter(steps);
    const { filter } = leg[leg.length - 1];
    const route = new Route(scope, leg, filter ? "none" : fallback, this.context);
    const further = this.along(route.scope, rest, fallback, judge);
    const verdict = filter ? and([this.filter(filter, route.scope), further], "strict") : further;
    const matches = settled(verdict);
    const transfer = new Transfer(collection, matches);
    matches.nodes.forEach((node, index) => {
      this.context.checkTime();
      const path = collection.pathOf(node);
      for (let up = node; up !== NO_NODE; up = collection.parent(up)) {
        const anchor = collection.pathOf(up);
        if (scope.has(anchor)) transfer.offer(up, index, route.similarity(anchor, path));
      }
    });
    return inPlaceOf([verdict], transfer.best("best at", OTHER_PATH));
  }

  private junction<Part extends Filter | Request>(
    junction: Junction<Part>,
    judge: (part: Part) => Verdict,
    scope: Scope,
  ): Verdict {
    const { collection, match, warn } = this.context;
    const { mode = match } = settingsOf(junction, "an operator", warn);
    const nodesOf = (part: Part): Int32Array => settled(judge(part)).nodes;
    if (junction.kind === "or") {
      return or(
        junction.operands.map((part) =>
          isNegation(part) ? andNot(this.everything(scope), nodesOf(part.operand)) : judge(part),
        ),
      );
    }
    const wanted = junction.operands.flatMap((part) => (isNegation(part) ? [] : judge(part)));
    const unwanted = junction.operands.flatMap((part) =>
      isNegation(part) ? [nodesOf(part.operand)] : [],
    );
    if (wanted.length === 0) wanted.push(this.everything(scope));
    const joined =
      mode === "overlap"
        ? wanted.reduce((left, right) => andOverlapping(collection, left, right))
        : and(wanted, mode === "strict" ? "strict" : "loose");
    return unwanted.length > 0 ? andNot(joined, union(unwanted)) : joined;
  }

  private everything(scope: Scope): Verdict {
    return constraint(uniform(nodesIn(scope), 1, "on the path"));
  }
}
