import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { QueryReply } from "../../replies.js";
import type { Span } from "../editor/extensions.js";
import { figure, tally } from "../format.js";
import type { Actions } from "../use-actions.js";
import type { Exchange } from "../use-reply.js";
import { Climbs } from "./climbs.js";
import { Diagnosis } from "./diagnosis.js";
import { Headline } from "./headline.js";
import { Pager } from "./pager.js";
import { Warnings } from "./problem.js";
import { Rows } from "./rows.js";
import { StepItems } from "./step-items.js";
import { Steps } from "./steps.js";

interface Props extends Exchange<"query"> {
  readonly actions: Actions;
  readonly onSpotlight: (span?: Span) => void;
}

export function QueryResults({ body, reply, ms, actions, onSpotlight }: Props): VNode {
  const { answers, total, warnings, explanation, steps = [], offers, climbs = [] } = reply;
  const [opened, setOpened] = useState<number>();
  const step = opened === undefined ? undefined : steps.at(opened);
  const judgeable = steps.findIndex(({ choice }) => choice?.action === "judge");
  return (
    <div class="columns">
      {step && opened !== undefined ? (
        <StepItems
          key={opened}
          query={body.query}
          index={opened}
          step={step}
          actions={actions}
          onClose={() => setOpened(undefined)}
        />
      ) : (
        <section class="card results" aria-label="Results">
          <Headline
            title={total === 0 ? "No answer" : tally(total, "answer")}
            remark={remarkOn(reply, body.exact)}
            ms={ms}
            isEmpty={total === 0}
            actions={actions}
          >
            {judgeable >= 0 && (
              <button onClick={() => setOpened(judgeable)}>Judge relevance</button>
            )}
          </Headline>
          <Warnings warnings={warnings} />
          <Rows
            rows={answers.flatMap((answer) => answer.parts ?? answer)}
            offers={offers}
            actions={actions}
          />
          <Pager offset={body.offset} total={total} onTurn={actions.turnTo} />
        </section>
      )}
      <aside aria-label="Explanation">
        <Steps steps={steps} opened={opened} onOpen={setOpened} onSpotlight={onSpotlight} />
        {explanation && reply.exactCount < reply.atLeast && <Diagnosis explanation={explanation} />}
        <Climbs climbs={climbs} />
      </aside>
    </div>
  );
}

function remarkOn({ total, exactCount, atLeast }: QueryReply, exact?: boolean): string {
  if (total === 0)
    return exact ? "nothing matches exactly" : "nothing that the query allows resembles it";
  const mix =
    exactCount === total ? "all exact" : `${exactCount === 0 ? "none" : figure(exactCount)} exact`;
  return total < atLeast ? `${mix} · ${figure(atLeast)} were asked for` : mix;
}
