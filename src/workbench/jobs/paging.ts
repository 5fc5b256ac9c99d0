import { RlxError } from "../../errors/error.js";
import type { Item } from "../../library/types.js";

/** In characters. Much more could not become one JSON text. */
const LARGEST_REPLY = 2 ** 27;

export interface Page {
  readonly offset: number;
  readonly limit: number;
  readonly clip?: number;
}

/** Reads no further than the page's end. */
export function* onPage<Row>(rows: Iterable<Row>, { offset, limit }: Page): Iterable<Row> {
  if (limit === 0) return;
  let position = 0;
  for (const row of rows) {
    if (position++ >= offset) yield row;
    if (position === offset + limit) return;
  }
}

/** Cuts the items of one reply to length, and refuses when together they grow too large. */
export function clipper({ clip = Infinity }: Page): <Each extends Item>(item: Each) => Each {
  const cut = (text: string): string => (text.length > clip ? `${text.slice(0, clip)}…` : text);
  let size = 0;
  return (item) => {
    const [xml, text] = [cut(item.xml), cut(item.text)];
    // Even an empty item takes room.
    size += xml.length + text.length + 100;
    if (size <= LARGEST_REPLY) return { ...item, xml, text };
    throw new RlxError("RLX_LIMIT", "The result is too large for one reply.", {
      hint: "Ask for a page at a time, or use rlxquery run, which streams it.",
    });
  };
}
