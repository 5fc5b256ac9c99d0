import type { VNode } from "preact";
import { WEAK_BELOW } from "../../../relax/report/result.js";

interface Props {
  readonly score: number;
  /** The score that fills the bar. */
  readonly best?: number;
  /** Undefined for relevance, where no score stands for an exact match. */
  readonly exact?: boolean;
}

export function Score({ score, best = 1, exact }: Props): VNode {
  const tone = exact === undefined ? "plain" : exact ? "good" : score < WEAK_BELOW ? "bad" : "near";
  // An approximate score must not round up to 1.00.
  const shown = (exact === false ? Math.min(score, 0.99) : score).toFixed(2);
  return (
    <div class={`score ${tone}`} title={tone === "bad" ? "More a guess than a match" : undefined}>
      {exact ? "exact" : shown}
      <Bar share={score / best} />
    </div>
  );
}

export function Bar({ share }: { readonly share: number }): VNode {
  return (
    <span class="bar" aria-hidden="true">
      <span style={{ width: `${Math.min(1, share) * 100}%` }} />
    </span>
  );
}
