import type { FullText, Words, WordSelection } from "../full-text.js";
import { quote } from "./atoms.js";
import { enclosed, leftOfComparison } from "./expressions.js";
import { bracketed, commas, join, type Layout } from "./layout.js";

const TIGHTNESS: Record<WordSelection["kind"], number> = { ftor: 1, ftand: 2, ftnot: 3, words: 4 };

export function fullText({ operand, selection, judged }: FullText): Layout {
  return [
    leftOfComparison(operand),
    " ftcontains ",
    wordSelection(selection),
    judged ? [" judgeRel ", bracketed("(", commas(judged.map(quote)), ")")] : "",
  ];
}

function wordSelection(selection: WordSelection): Layout {
  const inner = (part: WordSelection): Layout =>
    TIGHTNESS[part.kind] > TIGHTNESS[selection.kind]
      ? wordSelection(part)
      : ["(", wordSelection(part), ")"];
  if (selection.kind === "words") return words(selection);
  return selection.kind === "ftnot"
    ? ["ftnot ", inner(selection.part)]
    : join(selection.parts.map(inner), ` ${selection.kind} `);
}

function words({ value, mode, options: { letterCase, diacritics, stemming } }: Words): Layout {
  return [
    value.kind === "literal" && value.type === "string" ? quote(value.value) : enclosed(value),
    mode === "any" ? "" : ` ${mode}`,
    [letterCase, diacritics, stemming].map((option) => (option ? ` using ${option}` : "")),
  ];
}
