// The stretch of a hit that shows the most of what was asked for.
import { cached } from "../collections/maps.js";
import type { Collection, NodeId } from "../tree/tree.js";
import type { Context } from "./context.js";
import { leavesIn, type Leaf } from "./words/leaves.js";

const WORDS = 32;
/** Of each keyword, in choosing the stretch. */
const MOST_CONSIDERED = 500;
const BETWEEN_FIELDS = " · ";
const UNTIDY_SPACE = /\s{2,}|[^\S ]/g;
const CUT = "…";
const CHILDREN_PROBED = 8;

export interface Snippet {
  readonly snippet: string;
  /** Where the matches are in it: from, up to. */
  readonly highlights: readonly (readonly [number, number])[];
}

interface Mark {
  readonly start: number;
  readonly width: number;
  readonly keyword: number;
}

export function snippetOf(node: NodeId, { collection, rules, sought }: Context): Snippet {
  const index = rules.indexFor(collection.pathOf(node));
  const marks: Mark[] = [];
  sought.forEach((occurrences, keyword) => {
    if (occurrences.index !== index) return;
    for (const start of occurrences.within(node).subarray(0, MOST_CONSIDERED)) {
      marks.push({ start, width: occurrences.width, keyword });
    }
  });
  marks.sort((a, b) => a.start - b.start);
  const [first, last] = [index.start(node), index.end(node)];
  const start = Math.max(first, Math.min(bestStart(marks) ?? first, last - WORDS));
  const end = Math.min(last, start + WORDS);
  const marked = new Set<number>();
  for (const mark of marks) {
    if (mark.start + mark.width <= start || mark.start >= end) continue;
    for (let i = 0; i < mark.width; i++) marked.add(mark.start + i);
  }

  const writer = new Writer(start > first ? CUT : "");
  const isMixed = new Map<NodeId, boolean>();
  let previous: Leaf | undefined;
  for (const leaf of leavesIn(index, node, { start, end }, rules.reading)) {
    const { text, words } = leaf;
    if (words.length === 0 && text.trim() === "") {
      writer.space();
      continue;
    }
    if (words.length > 0 && words[0].position >= end) break;
    if (previous && areFields(collection, previous.node, leaf.node, isMixed))
      writer.plain(BETWEEN_FIELDS);
    else if (previous && touch(previous, leaf)) writer.space();
    const shown = words.filter(({ position }) => position >= start && position < end);
    let at = shown.length > 0 && shown[0] !== words[0] ? shown[0].start : 0;
    for (const word of shown) {
      if (!marked.has(word.position)) continue;
      writer.plain(text.slice(at, word.start));
      writer.marked(text.slice(word.start, (at = word.end)));
    }
    writer.plain(text.slice(at, shown.at(-1) === words.at(-1) ? undefined : shown.at(-1)?.end));
    previous = leaf;
  }
  return writer.finish(end < last ? CUT : "");
}

/** Centres the run of marks that has the most different keywords, and then the most words. */
function bestStart(marks: readonly Mark[]): number | undefined {
  const counts = new Map<number, number>();
  let best: { worth: number; start: number } | undefined;
  let worth = 0;
  const change = ({ keyword, width }: Mark, by: number): void => {
    const count = counts.get(keyword) ?? 0;
    counts.set(keyword, count + by);
    worth += by * width * (count === 0 || count + by === 0 ? WORDS : 1);
  };
  let low = 0;
  marks.forEach((mark, high) => {
    change(mark, 1);
    const end = mark.start + mark.width;
    while (low < high && end - marks[low].start > WORDS) change(marks[low++], -1);
    const spare = Math.max(0, WORDS - (end - marks[low].start));
    if (!best || worth > best.worth) best = { worth, start: marks[low].start - (spare >> 1) };
  });
  return best?.start;
}

/** Whether two texts are in separate parts of a record, rather than in one running text. */
function areFields(
  collection: Collection,
  left: NodeId,
  right: NodeId,
  isMixed: Map<NodeId, boolean>,
): boolean {
  let common = collection.parent(left);
  while (collection.end(common) <= right) common = collection.parent(common);
  if (common === collection.parent(left) || common === collection.parent(right)) return false;
  return !cached(isMixed, common, () => hasOwnText(collection, common));
}

function hasOwnText(collection: Collection, element: NodeId): boolean {
  let child = element + 1;
  for (let i = 0; i < CHILDREN_PROBED && child < collection.end(element); i++) {
    if (collection.kind(child) === "text" && collection.stringValue(child).trim() !== "")
      return true;
    child = collection.end(child);
  }
  return false;
}

/** Whether two different words would run together. */
function touch(left: Leaf, right: Leaf): boolean {
  const [last, first] = [left.words.at(-1), right.words.at(0)];
  return last?.end === left.text.length && first?.start === 0 && last.position !== first.position;
}

/** Joins text with single spaces, and notes where the marked pieces land. */
class Writer {
  private readonly highlights: [number, number][] = [];

  private afterSpace = true;

  constructor(private text: string) {}

  plain(text: string): void {
    const spaced = text.replace(UNTIDY_SPACE, " ");
    const tidy = this.afterSpace ? spaced.trimStart() : spaced;
    if (tidy !== "") this.afterSpace = tidy.endsWith(" ");
    this.text += tidy;
  }

  space(): void {
    if (!this.afterSpace) this.text += " ";
    this.afterSpace = true;
  }

  marked(text: string): void {
    const last = this.highlights.at(-1);
    const end = this.text.length + text.length;
    if (last && /^[ -]?$/.test(this.text.slice(last[1]))) last[1] = end;
    else this.highlights.push([this.text.length, end]);
    this.text += text;
    this.afterSpace = false;
  }

  finish(ending: string): Snippet {
    return { snippet: this.text.trimEnd() + ending, highlights: this.highlights };
  }
}
