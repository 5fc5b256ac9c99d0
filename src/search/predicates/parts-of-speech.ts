// `{POS:noun}`: tags the text around each occurrence of a word. English only.
import { createRequire } from "node:module";
import { wordsOfLeaf } from "../words/leaves.js";
import type { WordIndex } from "../words/word-index.js";

/** The tagger's own classes, and the Penn Treebank's tags, each of which takes in its subtags. */
const CLASSES = `noun propernoun pronoun verb adjective adverb preposition conjunction determiner
  person place organization acronym`.split(/\s+/);
const PENN = "nn nns nnp nnps vb vbd vbg vbn vbp vbz jj jjr jjs rb in dt cc cd md prp".split(" ");
export const PARTS_OF_SPEECH = [...CLASSES, ...PENN];

/** On each side of the word. */
const CONTEXT_WORDS = 12;

interface TaggedWord {
  readonly tags: readonly string[];
  readonly penn?: string;
  readonly offset: { readonly start: number; readonly length: number };
}

/** The little that is used of the compromise library. */
type Tagger = (text: string) => {
  compute(what: "penn"): { json(options: { offset: true }): { terms: TaggedWord[] }[] };
};

let tagger: Tagger | undefined;

export function hasPartOfSpeech(index: WordIndex, position: number, part: string): boolean {
  tagger ??= createRequire(import.meta.url)("compromise/two") as Tagger;
  const { text, words } = wordsOfLeaf(index, index.offsets.nodeAt(position));
  const at = position - words[0].position;
  const around = words.slice(Math.max(0, at - CONTEXT_WORDS), at + CONTEXT_WORDS + 1);
  const [from, to] = [around[0].start, around[around.length - 1].end];
  const word = tagger(text.slice(from, to))
    .compute("penn")
    .json({ offset: true })
    .flatMap(({ terms }) => terms)
    .findLast(({ offset }) => offset.length > 0 && offset.start <= words[at].start - from);
  return PENN.includes(part)
    ? (word?.penn?.toLowerCase().startsWith(part) ?? false)
    : (word?.tags.some((tag) => tag.toLowerCase() === part) ?? false);
}
