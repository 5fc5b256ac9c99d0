import type { VNode } from "preact";
import type { Language } from "../../replies.js";
import { painted } from "../editor/roles.js";

interface Props {
  readonly text: string;
  readonly language?: Language;
}

/** A query, or a part of one, in the editor's colours. */
export function Code({ text, language = "rlxquery" }: Props): VNode {
  return (
    <code>
      {painted(text, language).map((token, index, tokens) => [
        text.slice(tokens[index - 1]?.to ?? 0, token.from),
        <span class={`is-${token.role}`}>{token.text}</span>,
      ])}
    </code>
  );
}
