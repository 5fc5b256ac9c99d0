import { isolateHistory } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, type ChangeSpec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Failure } from "../../replies.js";
import type { Knowledge } from "./completion.js";
import { basics, diagnosticsOf, languageSupport, spotlight, type Span } from "./extensions.js";

interface Props {
  readonly text: string;
  readonly knowledge: Knowledge;
  readonly failure?: Failure;
  readonly spotlit?: Span;
  readonly onInput: (text: string) => void;
  readonly onRun: () => void;
}

const support = new Compartment();
const highlight = new Compartment();

/** The least change that makes `next` of `present`, so that the cursor stays where it is. */
function difference(present: string, next: string): ChangeSpec {
  const most = Math.min(present.length, next.length);
  let head = 0;
  while (head < most && present[head] === next[head]) head++;
  let tail = 0;
  while (tail < most - head && present.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return { from: head, to: present.length - tail, insert: next.slice(head, next.length - tail) };
}

export function Editor(props: Props): VNode {
  const { text, knowledge, failure, spotlit } = props;
  const holder = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;

  const view = useMemo(() => {
    const onUpdate = EditorView.updateListener.of(({ docChanged, state }) => {
      const typed = state.doc.toString();
      if (docChanged && typed !== latest.current.text) latest.current.onInput(typed);
    });
    const extensions = [
      basics(() => latest.current.onRun()),
      support.of([]),
      highlight.of([]),
      onUpdate,
    ];
    return new EditorView({ doc: text, selection: { anchor: text.length }, extensions });
  }, []);

  useLayoutEffect(() => {
    holder.current?.append(view.dom);
    view.focus();
    addEventListener("keydown", (event) => {
      if (event.key !== "/" || view.hasFocus) return;
      event.preventDefault();
      view.focus();
    });
  }, []);
  useLayoutEffect(() => {
    const present = view.state.doc.toString();
    if (present === text) return;
    view.dispatch({ changes: difference(present, text), annotations: isolateHistory.of("full") });
  }, [text]);
  useLayoutEffect(
    () => view.dispatch({ effects: support.reconfigure(languageSupport(knowledge)) }),
    [knowledge],
  );
  useLayoutEffect(
    () => view.dispatch({ effects: highlight.reconfigure(spotlight(spotlit)) }),
    [spotlit],
  );
  useLayoutEffect(
    () => view.dispatch(setDiagnostics(view.state, diagnosticsOf(failure, view.state))),
    [failure],
  );

  return <div class="editor" ref={holder} />;
}
