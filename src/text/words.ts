import { fold } from "./fold.js";

const ASCII_WORD = /[a-z0-9]+/g;
const WORD = /[\p{L}\p{N}\p{M}]+|\p{Extended_Pictographic}/gu;
const NON_ASCII = /[\u0080-\uffff]/;
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

let segmenter: Intl.Segmenter | undefined;

function splitUnspaced(run: string): string[] {
  segmenter ??= new Intl.Segmenter("und", { granularity: "word" });
  return Array.from(segmenter.segment(run), ({ segment }) => segment);
}

/** The folded words of a text, in order. */
export function words(text: string): string[] {
  const folded = fold(text);
  if (!NON_ASCII.test(folded)) return folded.match(ASCII_WORD) ?? [];
  return (folded.match(WORD) ?? []).flatMap((run) =>
    UNSPACED.test(run) ? splitUnspaced(run) : run,
  );
}

/** Whether a text is in a script that sets no spaces between words. */
export function isUnspaced(text: string): boolean {
  return UNSPACED.test(text);
}
