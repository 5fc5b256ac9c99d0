import type { VNode } from "preact";
import type { Offer } from "../../replies.js";
import type { Row } from "../download.js";
import { figure } from "../format.js";
import type { Actions } from "../use-actions.js";
import { ItemView } from "./item.js";
import { isSameReason, Reason } from "./reason.js";
import { Score } from "./score.js";

const MOST_ITEMS = 12;

interface Props {
  readonly rows: readonly Row[];
  readonly offers?: readonly Offer[];
  readonly bestScore?: number;
  readonly actions: Actions;
}

/** Ranked answers or hits. A reason that they all have is given once, above them. */
export function Rows({ rows, offers = [], bestScore, actions }: Props): VNode {
  const shared = (rows.length > 1 ? (rows[0].relaxations ?? []) : []).filter((reason) =>
    rows.every(({ relaxations }) => relaxations?.some((each) => isSameReason(each, reason))),
  );
  const reasons = (relaxations: typeof shared): VNode | false =>
    relaxations.length > 0 && (
      <ul class="reasons">
        {relaxations.map((relaxation) => (
          <Reason relaxation={relaxation} offers={offers} actions={actions} />
        ))}
      </ul>
    );
  return (
    <>
      {shared.length > 0 && (
        <div class="shared">
          <span>For all below</span>
          {reasons(shared)}
        </div>
      )}
      <ol class="rows">
        {rows.map(({ rank, score, exact, items, relaxations = [] }) => (
          <li key={`${rank} ${items.at(0)?.path}`}>
            <span class="rank">{figure(rank)}</span>
            <div class="content">
              {items.slice(0, MOST_ITEMS).map((item) => (
                <ItemView item={item} />
              ))}
              {items.length === 0 && <p class="aside">This answer returns nothing.</p>}
              {items.length > MOST_ITEMS && (
                <p class="aside">
                  And {figure(items.length - MOST_ITEMS)} more items, which a download has.
                </p>
              )}
              {reasons(
                relaxations.filter((reason) => !shared.some((each) => isSameReason(each, reason))),
              )}
            </div>
            <Score score={score} best={bestScore} exact={exact} />
          </li>
        ))}
      </ol>
    </>
  );
}
