// The vocabulary, and for each spelling in it the positions where it stands.
//
// Spellings are kept as written, and sorted by their stems. So all forms of a word are neighbours,
// and a query picks among them by case, accents or ending without reading any document.
// Positions are stored as gaps, seven bits to a byte, low bits first.
import { RlxError } from "../../errors/error.js";
import { stemOf } from "../../text/tokens.js";
import type { Columns } from "../../tree/derived.js";
import { asBuffer, ByteList } from "../../xml/bytes.js";
import { ByteDictionary } from "../../xml/dictionary.js";
import { IntList, union } from "./lists.js";

const MORE = 0x80;
const MOST_WORDS = 2 ** 30;

export interface PostingArrays {
  /** UTF-8. Spelling `i` is `spellingStarts[i] .. spellingStarts[i + 1]`. */
  readonly spellings: Uint8Array;
  readonly spellingStarts: Uint32Array;
  /** The gaps of spelling `i` are `postingStarts[i] .. postingStarts[i + 1]`. */
  readonly postings: Uint8Array;
  readonly postingStarts: Uint32Array;
}

function bytesFor(gap: number): number {
  return gap < MORE ? 1 : Math.ceil((32 - Math.clz32(gap)) / 7);
}

export class PostingWriter {
  private readonly dictionary = new ByteDictionary();
  /** By position: the number of the spelling there. */
  private readonly stream = new IntList();
  private scratch = Buffer.alloc(256);

  get wordCount(): number {
    return this.stream.length;
  }

  /** The next word is `start .. end` in `text`. */
  add(text: string, start: number, end: number): void {
    if (this.stream.length === MOST_WORDS) {
      throw new RlxError("RLX_LIMIT", `The input has more than ${MOST_WORDS} words.`, {
        hint: "Search fewer documents at a time.",
      });
    }
    const length = this.encode(text, start, end);
    this.stream.push(this.dictionary.add(this.scratch, 0, length));
  }

  finish(): PostingArrays {
    const { dictionary } = this;
    const stems = Array.from({ length: dictionary.size }, (_, id) => stemOf(dictionary.text(id)));
    const order = stems
      .map((_, id) => id)
      .sort((a, b) => (stems[a] < stems[b] ? -1 : stems[a] === stems[b] ? 0 : 1));
    const spellings = new ByteList();
    const spellingStarts = new Uint32Array(order.length + 1);
    order.forEach((id, rank) => {
      const spelling = dictionary.text(id);
      const length = this.encode(spelling, 0, spelling.length);
      spellings.append(this.scratch, 0, length);
      spellingStarts[rank + 1] = spellings.length;
    });
    return {
      spellings: new Uint8Array(spellings.bytes.subarray(0, spellings.length)),
      spellingStarts,
      ...invert(this.stream.view(), order),
    };
  }

  /** Puts UTF-8 in `scratch`, and returns its length. */
  private encode(text: string, start: number, end: number): number {
    if ((end - start) * 3 > this.scratch.length) this.scratch = Buffer.alloc((end - start) * 3);
    const { scratch } = this;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= 0x80) return scratch.write(text.slice(start, end));
      scratch[at - start] = code;
    }
    return end - start;
  }
}

/** One pass measures each spelling's gaps, and a second writes them in place. */
function invert(
  stream: Int32Array,
  order: readonly number[],
): Pick<PostingArrays, "postings" | "postingStarts"> {
  const last = new Int32Array(order.length);
  const sizes = new Uint32Array(order.length);
  for (let position = 0; position < stream.length; position++) {
    const id = stream[position];
    sizes[id] += bytesFor(position - last[id]);
    last[id] = position;
  }
  const postingStarts = new Uint32Array(order.length + 1);
  const next = new Uint32Array(order.length);
  order.forEach((id, rank) => {
    next[id] = postingStarts[rank];
    postingStarts[rank + 1] = postingStarts[rank] + sizes[id];
  });
  const postings = new Uint8Array(postingStarts[order.length]);
  last.fill(0);
  for (let position = 0; position < stream.length; position++) {
    const id = stream[position];
    let gap = position - last[id];
    for (; gap >= MORE; gap >>>= 7) postings[next[id]++] = gap | MORE;
    postings[next[id]++] = gap;
    last[id] = position;
  }
  return { postings, postingStarts };
}

export class Postings {
  constructor(private readonly columns: Columns<PostingArrays>) {}

  /** Where the spellings of `stem` stand that `accepts` lets through, ascending. */
  positions(stem: string, accepts: (spelling: string) => boolean): Int32Array {
    const size = this.columns.spellingStarts.length - 1;
    let low = 0;
    for (let high = size; low < high;) {
      const middle = (low + high) >>> 1;
      if (stemOf(this.spelling(middle)) < stem) low = middle + 1;
      else high = middle;
    }
    const lists: Int32Array[] = [];
    for (let id = low; id < size; id++) {
      const spelling = this.spelling(id);
      if (stemOf(spelling) !== stem) break;
      if (accepts(spelling)) lists.push(this.decode(id));
    }
    return union(lists);
  }

  private spelling(id: number): string {
    const { spellings, spellingStarts } = this.columns;
    return asBuffer(spellings.range(spellingStarts.at(id), spellingStarts.at(id + 1))).toString();
  }

  private decode(id: number): Int32Array {
    const { postings, postingStarts } = this.columns;
    const bytes = postings.range(postingStarts.at(id), postingStarts.at(id + 1));
    const positions = new Int32Array(bytes.length);
    let count = 0;
    let position = 0;
    let shift = 0;
    for (let at = 0; at < bytes.length; at++) {
      position += (bytes[at] & ~MORE) << shift;
      if (bytes[at] >= MORE) shift += 7;
      else {
        positions[count++] = position;
        shift = 0;
      }
    }
    return positions.subarray(0, count);
  }
}
