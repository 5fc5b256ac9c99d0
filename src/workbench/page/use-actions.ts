// What a click among the results can do.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Failure } from "../replies.js";
import type { Change } from "../requests.js";
import { post } from "./api.js";
import { download, type Format } from "./download.js";
import type { Draft } from "./use-draft.js";

export interface Actions {
  /** Why the last one failed. */
  readonly failure?: Failure;
  readonly isRewriting: boolean;
  readonly rewrite: (change: Change) => void;
  readonly save: (format: Format) => void;
  readonly turnTo: (page: number) => void;
}

export function useActions(draft: Draft, change: (changes: Partial<Draft>) => void): Actions {
  const [failure, setFailure] = useState<Failure>();
  const [isRewriting, setRewriting] = useState(false);
  const editing = useRef<AbortController | undefined>(undefined);
  // An edit of an older text would undo what has been typed since.
  useLayoutEffect(() => {
    setFailure(undefined);
    setRewriting(false);
    return () => editing.current?.abort();
  }, [draft.query]);

  const rewrite = async (wanted: Change): Promise<void> => {
    editing.current?.abort();
    const { signal } = (editing.current = new AbortController());
    setRewriting(true);
    const outcome = await post("edit", { query: draft.query, change: wanted }, signal);
    if (signal.aborted) return;
    setRewriting(false);
    setFailure(outcome.failure);
    if (outcome.reply) change(outcome.reply);
  };
  return {
    failure,
    isRewriting,
    rewrite: (wanted) => void rewrite(wanted),
    save: (format) => void download(draft, format).then(setFailure),
    turnTo: (page) => change({ page }),
  };
}
