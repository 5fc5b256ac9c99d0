import type { VNode } from "preact";

import type { QueryReply } from "../../replies.js";
import type { Span } from "../editor/extensions.js";
import { figure, tally } from "../format.js";
import type { Actions } from "../use-actions.js";
import { useReply, type Exchange } from "../use-reply.js";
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
  /** Whether the reply is for the query as it is now, with no edit under way. */
  readonly isSettled: boolean;
  /** The step that is on show in place of the answers. */
  readonly opened?: number;
  readonly onOpen: (index?: number) => void;
  readonly onSpotlight: (span?: Span) => void;
}

export function QueryResults(props: Props): VNode {
  const { body, reply, ms, actions, isSettled, opened, onOpen, onSpotlight } = props;
  const { answers, total, warnings, unfinished, steps = [], offers, climbs = [] } = reply;

  const step = opened === undefined ? undefined : steps.at(opened);
  const judgeable = [...steps.entries()].filter(
    ([, { kind, count }]) => kind === "matches" && count > 0,
  );
  const selectable = unfinished
    ? steps.findLastIndex(({ choice, count }) => choice?.action === "select" && count > 0)
    : -1;
  // Explaining looks at every tuple, so the answers do not wait for it.
  const { query, exact } = body;
  const isShort = reply.exactCount < reply.atLeast;
  const why = useReply("query", isShort ? { query, exact, explain: true, limit: 0 } : undefined);
  const explanation = why.failure ? undefined : why.last?.reply.explanation;
  return (
    <div class="columns">
      {step && opened !== undefined ? (
        <StepItems
          key={opened}
          query={query}
          index={opened}
          step={step}
          isSettled={isSettled}
          actions={actions}
          onClose={() => onOpen(undefined)}
        />
      ) : (
        <section class="card results" aria-label="Results">
          <Headline
            title={total === 0 ? "No answer" : tally(total, "answer")}
            remark={remarkOn(reply, exact)}
            ms={ms}
            isEmpty={total === 0}
            actions={actions}
          >
            {selectable >= 0 && <button onClick={() => onOpen(selectable)}>Pick by hand</button>}
            {judgeable.map(([index, { text }], place) => (
              <button title={text} onClick={() => onOpen(index)}>
                Judge relevance{judgeable.length > 1 && ` ${place + 1}`}
              </button>
            ))}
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
        <Steps steps={steps} opened={opened} onOpen={onOpen} onSpotlight={onSpotlight} />
        <Climbs climbs={climbs} />
        {explanation && <Diagnosis explanation={explanation} isStale={why.isBusy} />}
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
