import type { VNode } from "preact";
import type { Example, Overview } from "../../replies.js";
import { Code } from "./code.js";
import { Warnings } from "./problem.js";

interface Props {
  readonly overview: Overview;
  readonly onChoose: (example: Pick<Example, "query" | "language">) => void;
}

export function Welcome({ overview, onChoose }: Props): VNode {
  return (
    <section class="welcome" aria-label="Examples">
      <Warnings warnings={overview.warnings} />
      <h2>Try one, made from your data</h2>
      <div class="examples">
        {overview.examples.map(({ title, query, language }) => (
          <button class="card" onClick={() => onChoose({ query, language })}>
            <strong>{title}</strong>
            <Code text={query} language={language} />
          </button>
        ))}
      </div>
      <p class="keys">
        <span>
          <kbd>/</kbd> go to the query
        </span>
        <span>
          <kbd>Ctrl</kbd> <kbd>Space</kbd> complete
        </span>
        <span>
          <kbd>Ctrl</kbd> <kbd>Z</kbd> undo
        </span>
        <span>
          <kbd>Ctrl</kbd> <kbd>Enter</kbd> run again
        </span>
      </p>
    </section>
  );
}
