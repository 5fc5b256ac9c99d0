// Follows a query's steps over the path summary, before any node is looked at.
import { cached } from "../../collections/maps.js";
import { lastLabel } from "../../hierarchy/endings.js";
import type { Step } from "../../model/search/query.js";
import type { SummaryPath } from "../../tree/tree.js";
import type { Context } from "../context.js";
import { settingsOf } from "../qualifiers.js";
import { union } from "../words/lists.js";

const OTHER_NESTING = 0.85;
const STEP_LEFT_OUT = 0.85;
/** For whatever stands in where no tag is like the one asked for. */
const LAST_RESORT = 0.25;
const MOST_NAMED = 4;

export interface Reach {
  readonly similarity: number;
  /** Paths with the same tag share their statistics. A stand-in has the tag that was asked for. */
  readonly tag: string;
}

/** The summary paths that a query has got to. */
export type Scope = ReadonlyMap<SummaryPath, Reach>;

/** What may stand in for a last step: any element, the element before it, or nothing. */
export type Fallback = "any" | "before" | "none";

type Move = (from: Scope) => Scope;

export class Route {
  readonly scope: Scope;
  /** Whether the query left it to the search to choose among tags. */
  isOpen = false;
  private readonly moves: Move[] = [];
  private readonly fromAnchors = new Map<SummaryPath, Scope>();

  constructor(
    private readonly origin: Scope,
    steps: readonly Step[],
    fallback: Fallback,
    private readonly context: Context,
  ) {
    let scope = origin;
    steps.forEach((step, index) => {
      context.checkTime();
      this.isOpen = step.names.includes("*");
      scope = this.take(scope, step, index < steps.length - 1 ? "inner" : fallback);
    });
    this.scope = scope;
  }

  /** How well the steps lead from one path of the origin to `path`; 0 if they do not. */
  similarity(anchor: SummaryPath, path: SummaryPath): number {
    return this.from(anchor).get(path)?.similarity ?? 0;
  }

  from(anchor: SummaryPath): Scope {
    return cached(this.fromAnchors, anchor, () => {
      this.context.checkTime();
      const start: Scope = new Map(
        this.origin.has(anchor) ? [[anchor, { similarity: 1, tag: "" }]] : [],
      );
      return this.moves.reduce((scope, move) => move(scope), start);
    });
  }

  /** Chooses how to read a step, notes that among the moves, and returns where it leads. */
  private take(from: Scope, step: Step, fallback: Fallback | "inner"): Scope {
    const { context } = this;
    const { match = context.match } = settingsOf(step, "a step", context.warn);
    const [written, vague] = [stepMove(step, false, context), stepMove(step, true, context)];
    const anyElement = stepMove({ ...step, node: "element", names: ["*"] }, false, context);
    const lastResorts: Record<typeof fallback, Move> = {
      inner: (scope) => discounted(scope, STEP_LEFT_OUT),
      before: (scope) => discounted(scope, LAST_RESORT),
      any: (scope) => discounted(anyElement(scope), LAST_RESORT),
      none: () => new Map(),
    };
    const lastResort = lastResorts[fallback];
    const either: Move = (scope) => bestOfBoth(vague(scope), lastResort(scope));
    const choices = {
      strict: [written],
      vague: [fallback === "any" ? vague : either, lastResort],
      usual: [written, vague, lastResort],
    }[match ?? "usual"];

    let [move] = choices;
    let scope = move(from);
    for (const next of choices.slice(1)) if (scope.size === 0) scope = (move = next)(from);
    this.moves.push(move);
    this.isOpen ||= move === lastResorts.any;
    if (from.size > 0 && (scope.size === 0 || move !== choices[0])) {
      const standIns = move === vague ? this.labelsIn(scope) : undefined;
      const instead = fallback === "any" ? "any element may stand in" : "the step is left out";
      const outcome =
        scope.size === 0 ? "" : `, so ${standIns ? `it is read as ${standIns}` : instead}`;
      context.warn(`There is no ${labelsOf(step).join(" or ")} where the query looks${outcome}.`);
    }
    return scope;
  }

  private labelsIn(scope: Scope): string {
    const best = [...scope].sort(([, a], [, b]) => b.similarity - a.similarity);
    const labels = [...new Set(best.map(([path]) => this.context.tags.labelOf(path)))];
    return labels.slice(0, MOST_NAMED).join(", ") + (labels.length > MOST_NAMED ? ", …" : "");
  }
}

function labelsOf({ node, names }: Step): string[] {
  return names.map((name) => (node === "attribute" ? "@" : "") + name);
}

function stepMove(step: Step, isVague: boolean, { tags }: Context): Move {
  const deeper = step.axis !== "child" ? 1 : isVague ? OTHER_NESTING : 0;
  let tests: { label: string; similarityOf: (path: SummaryPath) => number }[] | undefined;
  return (from) => {
    tests ??= labelsOf(step).map((label) => ({
      label,
      similarityOf: isVague ? tags.vaguely(label) : tags.asWritten(label),
    }));
    const reached = new Map<SummaryPath, Reach>();
    // By path: the best similarity with which the step may go on to its children.
    const open = new Map<SummaryPath, number>();
    const arrive = (path: SummaryPath, before: number): void => {
      for (const { label, similarityOf } of tests ?? []) {
        const similarity = before * similarityOf(path);
        if (similarity <= (reached.get(path)?.similarity ?? 0)) continue;
        const tag = tags.classOf(lastLabel(label.includes("*") ? tags.labelOf(path) : label));
        reached.set(path, { similarity, tag });
      }
    };
    for (const [start, { similarity }] of from) {
      if (step.axis === "descendant-or-self") arrive(start, similarity);
      const pending: [SummaryPath, number][] = [[start, similarity]];
      for (const [path, before] of pending) {
        if (before <= (open.get(path) ?? 0)) continue;
        open.set(path, before);
        for (const child of path.children) {
          if (!child.name) continue;
          arrive(child, before);
          // A tag that the rules leave out does not stand between a parent and its child.
          pending.push([child, tags.labelOf(child) === "" ? before : similarity * deeper]);
        }
      }
    }
    return reached;
  };
}

function discounted(scope: Scope, factor: number): Scope {
  return new Map(
    Array.from(scope, ([path, { similarity, tag }]) => [
      path,
      { similarity: similarity * factor, tag },
    ]),
  );
}

function bestOfBoth(a: Scope, b: Scope): Scope {
  const better = [...b].filter(
    ([path, reach]) => reach.similarity > (a.get(path)?.similarity ?? 0),
  );
  return new Map([...a, ...better]);
}

export function nodesIn(scope: Scope): Int32Array {
  return union(Array.from(scope.keys(), (path) => path.collection.nodesAt(path)));
}
