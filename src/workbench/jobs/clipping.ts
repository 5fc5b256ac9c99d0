import { RlxError } from "../../errors/error.js";
import type { Item } from "../../library/types.js";

/** In characters. Much more could not become one JSON text. */
const LARGEST_REPLY = 2 ** 27;

/** Cuts the items of one reply to length, and refuses when together they grow too large. */
export function clipper(clip = Infinity): <Each extends Item>(item: Each) => Each {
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
