import type { VNode } from "preact";
import { figure, PAGE_SIZE } from "../format.js";

interface Props {
  readonly offset?: number;
  /** Or, where that is not known, whether a page follows. */
  readonly total?: number;
  readonly hasMore?: boolean;
  readonly onTurn: (page: number) => void;
}

export function Pager({ offset = 0, total, hasMore, onTurn }: Props): VNode | null {
  const page = offset / PAGE_SIZE + 1;
  const last =
    total === undefined ? page + Number(hasMore) : Math.max(1, Math.ceil(total / PAGE_SIZE));
  if (page === 1 && last === 1) return null;
  const turn = (target: number) => (event: MouseEvent) => {
    (event.target as Element).closest(".card")?.scrollIntoView({ block: "start" });
    onTurn(target);
  };
  return (
    <div class="pager">
      <button disabled={page === 1} onClick={turn(Math.min(page - 1, last))}>
        Previous
      </button>
      <span>
        Page {figure(page)} {total !== undefined && `of ${figure(last)}`}
      </span>
      <button disabled={page >= last} onClick={turn(page + 1)}>
        Next
      </button>
    </div>
  );
}
