// Mends paths that reach nothing, in the parts of a query that do not relax tuple by tuple.
import { largest } from "../../collections/amounts.js";
import { localLabel } from "../../hierarchy/endings.js";
import { respelling } from "../../hierarchy/tag-nearness.js";
import * as build from "../../model/build.js";
import type { AxisStep, Expr, Path, Step } from "../../model/expressions.js";
import { printExpr } from "../../model/print.js";
import { ANY_NAME } from "../../tree/node-tests.js";
import { stepLabel } from "../../tree/summary.js";
import type { Context } from "../context.js";
import { FREE_SIDE } from "../plan/plan.js";
import { goesDown } from "../plan/split.js";
import type { Match } from "../values/matcher.js";
import type { Ask } from "./by-content.js";
import { stepFrom, type Reach, type Surroundings } from "./reach.js";
import { labelOfStep } from "./renaming.js";
import { describeRoutes, describeSteps } from "./routes.js";
import { readingsOf } from "./variants.js";

export interface DeadPath {
  /** The whole path, up to the steps that reach nothing. */
  readonly written: string;
  /** Those steps. */
  readonly from: string;
  readonly repair?: Match & { readonly to: string };
}

export class Repairer {
  /** By `from`. */
  readonly found = new Map<string, DeadPath>();

  /** `asksOf` tells what the query's conditions want of the path with these steps. */
  constructor(
    private readonly context: Context,
    private readonly asksOf: (steps: readonly AxisStep[]) => readonly Ask[] = () => [],
  ) {}

  repaired(expr: Expr, around: Surroundings, maxLevel = Infinity): Expr {
    if (expr.kind === "controlled") return expr;
    if (expr.kind === "path") return this.path(expr, around, maxLevel);
    const own =
      expr.kind === "fixed" ? 0 : expr.kind === "annotated" ? expr.path?.maxLevel : undefined;
    return around.mapChildren(expr, (child, inner) =>
      this.repaired(child, inner, Math.min(maxLevel, own ?? Infinity)),
    );
  }

  private path(path: Path, around: Surroundings, maxLevel: number): Expr {
    const inside = (child: Expr, inner: Surroundings): Expr =>
      this.repaired(child, inner, maxLevel);
    const start = inside(path.start, around);
    let reach = around.reachOf(start);
    const steps: Step[] = [];
    let written = path.start;
    for (const run of runsOf(path.steps)) {
      const last = run[run.length - 1];
      const bare = run.map((step) =>
        step.kind === "axis-step" ? { ...step, predicates: [] } : step,
      );
      written = build.pathFrom(written, bare);
      if (last.kind === "expr-step") {
        steps.push(around.mapStep(last, reach, inside));
        reach = around.after(reach, steps[steps.length - 1]);
        continue;
      }
      const mended = (reach && this.mended(bare as AxisStep[], reach, written, maxLevel)) ?? bare;
      reach = mended.reduce((from, step) => around.after(from, step), reach);
      const focused = around.focusedOn(reach);
      steps.push(
        ...withPredicates(
          mended,
          last.predicates.map((predicate) => inside(predicate, focused)),
        ),
      );
    }
    return { ...path, start, steps };
  }

  /** Other steps for `run`, if it reaches nothing and others will do. */
  private mended(
    run: readonly AxisStep[],
    from: Reach,
    written: Expr,
    maxLevel: number,
  ): readonly Step[] | undefined {
    const isDead = from.meant.length > 0 && run.reduce(stepFrom, from).meant.length === 0;
    if (!isDead || run.every((step) => labelOfStep(step) === undefined)) return undefined;
    const found = run.every(goesDown)
      ? this.downward(run, from, maxLevel)
      : this.sideways(run[0], from, maxLevel);
    const dead = { written: printExpr(written), from: describeSteps(run), repair: found?.repair };
    if (!this.found.get(dead.from)?.repair) this.found.set(dead.from, dead);
    return found?.steps;
  }

  private downward(steps: readonly AxisStep[], from: Reach, maxLevel: number): Mend | undefined {
    const hop = { origin: build.CONTEXT, steps, side: { ...FREE_SIDE, maxLevel } };
    const { meant } = readingsOf(hop, from, this.asksOf(steps), this.context);
    const changed = meant.filter(({ level }) => level > 0);
    // What only a relaxed kind of record has is no repair for the kind that the query means.
    if (!changed.some(({ targets }) => from.meant.some((anchor) => targets.has(anchor))))
      return undefined;
    const repair = {
      level: largest(changed, ({ level }) => level),
      similarity: changed[0].similarity,
      to: describeRoutes(changed, steps),
    };
    return { steps: this.context.routes.stepsOf(meant), repair };
  }

  /** Off the downward axes, only the spelling of a name is mended. */
  private sideways(step: AxisStep, from: Reach, maxLevel: number): Mend | undefined {
    const label = labelOfStep(step) ?? "";
    const [best] = stepFrom(from, { ...step, test: ANY_NAME })
      .meant.flatMap((path) => {
        const match = respelling(label, localLabel(path));
        return match && match.level <= maxLevel && !step.fixedName ? { path, match } : [];
      })
      .sort((a, b) => b.match.similarity - a.match.similarity);
    if (!best) return undefined;
    const steps = [{ ...this.context.routes.stepTo(best.path, step.axis), edge: step.edge }];
    return { steps, repair: { ...best.match, to: `${step.axis}::${stepLabel(best.path)}` } };
  }
}

interface Mend {
  readonly steps: readonly Step[];
  readonly repair: DeadPath["repair"];
}

/** Downward steps stay together up to a predicate; any other step stands alone. */
function runsOf(steps: readonly Step[]): Step[][] {
  const runs: Step[][] = [];
  steps.forEach((step, index) => {
    const before = steps[index - 1] as Step | undefined;
    if (before && goesDown(before) && before.predicates.length === 0 && goesDown(step))
      runs[runs.length - 1].push(step);
    else runs.push([step]);
  });
  return runs;
}

function withPredicates(steps: readonly Step[], predicates: readonly Expr[]): readonly Step[] {
  const last = steps[steps.length - 1];
  if (predicates.length === 0) return steps;
  return steps.with(
    -1,
    last.kind === "axis-step"
      ? { ...last, predicates: [...last.predicates, ...predicates] }
      : { ...last, expr: { kind: "filter", base: last.expr, predicates } },
  );
}
