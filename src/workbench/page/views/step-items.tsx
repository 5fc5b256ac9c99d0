import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Step } from "../../replies.js";
import { pageOf, tally } from "../format.js";
import type { Actions } from "../use-actions.js";
import { useReply } from "../use-reply.js";
import { Code } from "./code.js";
import { ItemView } from "./item.js";
import { Pager } from "./pager.js";
import { Problem } from "./problem.js";
import { Score } from "./score.js";

const INSTRUCTIONS = {
  select: "Tick the ones to go on with. The query gets an mf:select.",
  judge: "Tick the relevant ones. The query gets a judgeRel.",
};

interface Props {
  readonly query: string;
  readonly index: number;
  readonly step: Step;
  readonly isSettled: boolean;
  readonly actions: Actions;
  readonly onClose: () => void;
}

/** An intermediate result, whose nodes can be selected or judged. */
export function StepItems({ query, index, step, isSettled, actions, onClose }: Props): VNode {
  const { text, count, choice } = step;
  const [page, setPage] = useState(1);
  const { last, failure } = useReply("step", { query, step: index, ...pageOf(page) });
  // A tick shows at once, and counts for the next, before the query has caught up with it.
  const [ticked, setTicked] = useState(choice?.ids ?? []);
  useLayoutEffect(() => {
    if (isSettled) setTicked(choice?.ids ?? []);
  }, [query, isSettled]);
  const back = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => back.current?.focus({ preventScroll: true }), []);
  const toggle = (id: string): void => {
    const ids = ticked.includes(id) ? ticked.filter((each) => each !== id) : [...ticked, id];
    setTicked(ids);
    if (choice) actions.rewrite({ action: choice.action, step: index, ids });
  };

  return (
    <section class="card results" aria-label="Intermediate result">
      <div class="headline">
        <p class="one-line">
          <strong>{tally(last?.reply.total ?? count, "item")}</strong> <span>at</span>{" "}
          <Code text={text} />
        </p>
        <button ref={back} onClick={onClose}>
          Back to the answers
        </button>
      </div>
      {choice && count > 0 && <p class="shared">{INSTRUCTIONS[choice.action]}</p>}
      {failure && <Problem failure={failure} />}
      <ol class="rows">
        {last?.reply.items.map(({ id, score, ...item }) => (
          <li key={id}>
            <span class="rank">
              {choice && id !== undefined && (
                <input
                  type="checkbox"
                  aria-label={item.text.trim().slice(0, 200) || id}
                  checked={ticked.includes(id)}
                  onChange={() => toggle(id)}
                />
              )}
            </span>
            <div class="content">
              <ItemView item={item} />
            </div>
            {score !== undefined && <Score score={score} />}
          </li>
        ))}
      </ol>
      {last && <Pager offset={last.body.offset} total={last.reply.total} onTurn={setPage} />}
    </section>
  );
}
