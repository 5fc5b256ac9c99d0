// One result item. Whatever comes from a document is rendered as text, never as markup.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Hit, Item } from "../../../library/types.js";
import { fieldsIn } from "../fields.js";

/** In characters: plain text that is longer may be cut, and so can be opened too. */
const SURELY_FITS = 60;
const MARKUP = /(<[^<>]*>?)/;

export function ItemView({ item }: { readonly item: Item | Hit }): VNode {
  const { xml, file, path } = item;
  const [isOpen, setOpen] = useState(false);
  const isElement = xml.startsWith("<");
  return (
    <div class="item">
      <p class="text">{"snippet" in item ? marked(item) : summaryOf(item)}</p>
      <div class="origin">
        {path && <span title={file}>{path}</span>}
        {(isElement || xml.length > SURELY_FITS) && (
          <button class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            XML
          </button>
        )}
      </div>
      {isOpen && (
        <pre class="xml" tabIndex={0}>
          {xml.split(MARKUP).map((part, index) => (index % 2 ? <span>{part}</span> : part))}
        </pre>
      )}
    </div>
  );
}

function marked({ snippet, highlights }: Hit): (string | VNode)[] {
  const cuts = [0, ...highlights.flat()];
  return cuts.map((cut, index) => {
    const part = snippet.slice(cut, cuts[index + 1]);
    return index % 2 ? <mark>{part}</mark> : part;
  });
}

function summaryOf({ xml, text }: Item): string | VNode[] {
  const fields = xml.startsWith("<") ? fieldsIn(xml) : [];
  if (fields.length === 0) return text.trim() === "" ? xml : text;
  return fields.map((field) => (
    <span>
      <small>{field.name}</small>
      {field.text}{" "}
    </span>
  ));
}
