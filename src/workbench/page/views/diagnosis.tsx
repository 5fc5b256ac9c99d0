import type { VNode } from "preact";
import type { Explanation } from "../../../relax/report/result.js";
import { classes, figure } from "../format.js";
import { Code } from "./code.js";

interface Props {
  readonly explanation: Explanation;
  readonly isStale: boolean;
}

/** Why the query, as written, has too few answers. */
export function Diagnosis({ explanation, isStale }: Props): VNode | null {
  const { tuples, conditions, unknownNames, conflicts } = explanation;
  if (conditions.length + unknownNames.length === 0) return null;
  return (
    <section class={classes("card diagnosis", isStale && "stale")} aria-label="Why it fell short">
      <h2>Why it fell short</h2>
      {unknownNames.map(({ name, repair }) => (
        <p class="finding">
          <Code text={name} />
          <span class="count">
            {repair === null ? "occurs nowhere" : `occurs nowhere; read as ${repair}`}
          </span>
        </p>
      ))}
      {conditions.map(({ condition, admits }) => (
        <p class="finding">
          <Code text={condition} />
          <span class="count">
            {figure(admits)} of {figure(tuples)} alone
          </span>
        </p>
      ))}
      {conflicts
        .filter(({ length }) => length > 1)
        .map((conflict) => (
          <p>
            Nothing meets{" "}
            {conflict.map((condition, index) => [
              index > 0 && " together with ",
              <Code text={condition} />,
            ])}
            .
          </p>
        ))}
    </section>
  );
}
