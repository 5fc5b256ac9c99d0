import { useEffect, useState } from "preact/hooks";
import type { Failure, Replies } from "../replies.js";
import type { Body, Endpoint } from "../requests.js";
import { post } from "./api.js";

/** In milliseconds: shorter than a pause for thought, longer than one between keys. */
const TYPING_PAUSE = 120;

export interface Exchange<Name extends Endpoint> {
  readonly body: Body<Name>;
  readonly reply: Replies[Name];
  readonly ms: number;
}

interface Live<Name extends Endpoint> {
  /** The last good reply, which stays on show while the query is half typed. */
  readonly last?: Exchange<Name>;
  readonly failure?: Failure;
  readonly isBusy: boolean;
}

/** Keeps up with `body`. A change of `attempt` sends the same body again. */
export function useReply<Name extends Endpoint>(
  endpoint: Name,
  body: Body<Name> | undefined,
  attempt = 0,
): Live<Name> {
  const key = body && JSON.stringify([body, attempt]);
  const [state, setState] = useState<Omit<Live<Name>, "isBusy"> & { key?: string }>({});

  useEffect(() => {
    if (!body) return setState({});
    const controller = new AbortController();
    const send = async (): Promise<void> => {
      const start = performance.now();
      const { reply, failure } = await post(endpoint, body, controller.signal);
      if (controller.signal.aborted) return;
      const ms = performance.now() - start;
      setState(({ last }) => ({ key, failure, last: reply ? { body, reply, ms } : last }));
    };
    const timer = setTimeout(() => void send(), state.key ? TYPING_PAUSE : 0);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key]);

  return body ? { ...state, isBusy: state.key !== key } : { isBusy: false };
}
