// How CodeMirror is set up.
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import type { Diagnostic } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, placeholder } from "@codemirror/view";
import type { Failure, Step } from "../../replies.js";
import { tokensOf } from "../../tokens.js";
import { completionsAt, type Knowledge } from "./completion.js";
import { painted } from "./roles.js";

export type Span = Pick<Step, "start" | "end">;

export function basics(onRun: () => void): Extension {
  const nonce = document.querySelector<HTMLMetaElement>("meta[name=style-nonce]")?.content ?? "";
  const run = (): boolean => {
    onRun();
    return true;
  };
  return [
    EditorView.cspNonce.of(nonce),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Query" }),
    placeholder("Type a query, or start from an example below"),
    history(),
    bracketMatching(),
    closeBrackets(),
    // Tab moves on when no completion is open, so that the editor is no trap for the keyboard.
    keymap.of([
      { key: "Mod-Enter", run },
      { key: "Tab", run: acceptCompletion },
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
    ]),
  ];
}

export function languageSupport(knowledge: Knowledge): Extension {
  return [
    EditorView.decorations.compute(["doc"], ({ doc }) =>
      Decoration.set(
        painted(doc.toString(), knowledge.language).map(({ role, from, to }) =>
          Decoration.mark({ class: `is-${role}` }).range(from, to),
        ),
      ),
    ),
    autocompletion({
      icons: false,
      override: [
        ({ state, pos, explicit }) => completionsAt(state.doc.toString(), pos, explicit, knowledge),
      ],
    }),
  ];
}

export function spotlight(span: Span | undefined): Extension {
  return EditorView.decorations.compute(["doc"], ({ doc }) =>
    span && span.start < span.end && span.end <= doc.length
      ? Decoration.set(Decoration.mark({ class: "is-spotlit" }).range(span.start, span.end))
      : Decoration.none,
  );
}

/** Underlines the token at the error's position; at the end of the query, the last. */
export function diagnosticsOf(failure: Failure | undefined, { doc }: EditorState): Diagnostic[] {
  if (!failure?.position || failure.position.file || failure.position.line > doc.lines) return [];
  const { position, message, hint = "" } = failure;
  const offset = doc.line(position.line).from + position.column - 1;
  const tokens = tokensOf(doc.toString());
  const { from = 0, to = 0 } = tokens.find((token) => token.to > offset) ?? tokens.at(-1) ?? {};
  return [{ from, to, severity: "error", message: `${message} ${hint}` }];
}
