import type { VNode } from "preact";
import type { Failure } from "../../replies.js";

export function Problem({ failure }: { readonly failure: Failure }): VNode {
  const { code, message, hint, position } = failure;
  return (
    <p class="problem" role="alert">
      <strong>{withCode(message)}</strong> {hint && withCode(hint)}{" "}
      <small>
        {position && `line ${position.line}, column ${position.column} · `}
        {code}
      </small>
    </p>
  );
}

export function Warnings({ warnings }: { readonly warnings: readonly string[] }): VNode {
  return (
    <>
      {warnings.map((warning) => (
        <p class="warning">{withCode(warning)}</p>
      ))}
    </>
  );
}

/** Messages put code between backticks. */
function withCode(message: string): (string | VNode)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code>{part}</code> : part));
}
