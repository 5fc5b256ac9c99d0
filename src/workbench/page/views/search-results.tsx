import type { VNode } from "preact";
import { rowsOf } from "../download.js";
import { tally } from "../format.js";
import type { Actions } from "../use-actions.js";
import type { Exchange } from "../use-reply.js";
import { Headline } from "./headline.js";
import { Pager } from "./pager.js";
import { Warnings } from "./problem.js";
import { Rows } from "./rows.js";

export function SearchResults(props: Exchange<"search"> & { readonly actions: Actions }): VNode {
  const { body, reply, ms, actions } = props;
  const { total, warnings } = reply;
  return (
    <section class="card results" aria-label="Results">
      <Headline
        title={total === 0 ? "No match" : tally(total, "match", "matches")}
        remark={total > 0 ? "nested ones are listed once" : undefined}
        ms={ms}
        isEmpty={total === 0}
        actions={actions}
      />
      <Warnings warnings={warnings} />
      <Rows rows={rowsOf(reply)} bestScore={reply.bestScore} actions={actions} />
      <Pager offset={body.offset} hasMore={reply.hasMore} onTurn={actions.turnTo} />
    </section>
  );
}
