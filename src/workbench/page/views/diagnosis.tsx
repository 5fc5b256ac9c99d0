import type { VNode } from "preact";
import type { Explanation } from "../../../relax/report/result.js";
import { figure } from "../format.js";
import { Code } from "./code.js";

/** Why the query, as written, has too few answers. */
export function Diagnosis({ explanation }: { readonly explanation: Explanation }): VNode | null {
  const { tuples, conditions, unknownNames, conflicts } = explanation;
  if (conditions.length + unknownNames.length === 0) return null;
  return (
    <section class="card diagnosis" aria-label="Why it fell short">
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
