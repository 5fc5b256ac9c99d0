import type { VNode } from "preact";
import type { Relaxation } from "../../../relax/report/result.js";
import type { Offer, Remedy } from "../../replies.js";
import type { Actions } from "../use-actions.js";

const REMEDIES: Record<Remedy, { readonly label: string; readonly effect: string }> = {
  accept: { label: "Accept", effect: "Write this into the query" },
  reject: { label: "Reject", effect: "Never relax to this value (REJECT)" },
  pin: { label: "Pin", effect: "Never relax what the query asks for here (!)" },
};

interface Props {
  readonly relaxation: Relaxation;
  readonly offers: readonly Offer[];
  readonly actions: Actions;
}

export function isSameReason(a: Relaxation, b: Relaxation): boolean {
  return a.condition === b.condition && a.kind === b.kind && a.from === b.from && a.to === b.to;
}

/** One relaxation, with the edits that reply to it. */
export function Reason({ relaxation, offers, actions }: Props): VNode {
  const { condition, kind, from, to, level, similarity } = relaxation;
  const offer = offers.find((each) => isSameReason(each.relaxation, relaxation));
  const detail = level === null ? "" : `\nlevel ${level}, similarity ${similarity.toFixed(2)}`;
  return (
    <li class={`reason of-${kind}`}>
      <span class="change" title={condition + detail}>
        {to === null ? (
          <>
            dropped <del>{condition}</del>
          </>
        ) : (
          <>
            {from} → <b>{to}</b>
          </>
        )}
      </span>
      {offer?.actions.map((action) => (
        <button
          title={REMEDIES[action].effect}
          aria-label={`${REMEDIES[action].label} ${action === "pin" ? from : to}`}
          onClick={() => actions.rewrite({ action, relaxation })}
        >
          {REMEDIES[action].label}
        </button>
      ))}
    </li>
  );
}
