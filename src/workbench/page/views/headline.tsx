import type { ComponentChildren, VNode } from "preact";
import { FORMATS, type Format } from "../download.js";
import { figure } from "../format.js";
import type { Actions } from "../use-actions.js";

interface Props {
  readonly title: string;
  readonly remark?: string;
  readonly ms: number;
  readonly isEmpty: boolean;
  readonly actions: Actions;
  readonly children?: ComponentChildren;
}

export function Headline({ title, remark, ms, isEmpty, actions, children }: Props): VNode {
  return (
    <div class="headline">
      <p role="status">
        <strong>{title}</strong>{" "}
        <span>
          {remark && `${remark} · `}
          {figure(Math.ceil(ms))} ms
        </span>
      </p>
      {children}
      {!isEmpty && (
        <div class="downloads" role="group" aria-label="Download all">
          <span aria-hidden="true">Download</span>
          {(Object.keys(FORMATS) as Format[]).map((format) => (
            <button class="link" onClick={() => actions.save(format)}>
              {format.toUpperCase()}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
