import type { VNode } from "preact";
import type { Step } from "../../replies.js";
import type { Span } from "../editor/extensions.js";
import { classes, figure } from "../format.js";
import { Code } from "./code.js";
import { Bar } from "./score.js";

interface Props {
  readonly steps: readonly Step[];
  readonly opened?: number;
  readonly onOpen: (index?: number) => void;
  readonly onSpotlight: (span?: Span) => void;
}

/** The count left after each step and condition, as written. */
export function Steps({ steps, opened, onOpen, onSpotlight }: Props): VNode | null {
  if (steps.length === 0) return null;
  const most = Math.max(1, ...steps.map(({ count }) => count));
  const isListed = ({ kind, end, count }: Step, index: number): boolean => {
    const repeated = steps.slice(0, index).findLast((step) => step.kind !== "matches");
    return (
      kind !== "matches" &&
      !(kind === "clause" && repeated?.end === end && repeated.count === count)
    );
  };
  const firstEmpty = steps.findIndex((step, index) => isListed(step, index) && step.count === 0);
  return (
    <section class="card steps" aria-label="Steps">
      <h2>Left after each step</h2>
      {steps.map(
        (step, index) =>
          isListed(step, index) && (
            <button
              class={classes(step.count === 0 && (index === firstEmpty ? "emptied" : "empty"))}
              aria-pressed={index === opened}
              onClick={() => onOpen(index === opened ? undefined : index)}
              onPointerEnter={() => onSpotlight(step)}
              onPointerLeave={() => onSpotlight()}
            >
              <Code text={step.text} />
              <span class="count">
                {figure(step.count)}
                {step.partial && "+"}
              </span>
              <Bar share={Math.log1p(step.count) / Math.log1p(most)} />
            </button>
          ),
      )}
      <p class="aside">Before relaxing. Open a step to tick its results.</p>
    </section>
  );
}
