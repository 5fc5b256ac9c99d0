import type { VNode } from "preact";
import { Code } from "./code.js";

/** Past this many characters, colouring would slow the page. */
const LONGEST_COLOURED = 20_000;

export function RelaxedQuery({ text }: { readonly text: string }): VNode {
  return (
    <section class="relaxed" aria-label="Relaxed query">
      <h2>Relaxed, as plain XQuery</h2>
      <pre tabIndex={0}>{text.length > LONGEST_COLOURED ? text : <Code text={text} />}</pre>
    </section>
  );
}
