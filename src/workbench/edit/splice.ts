// Carries a change of the object model over to the text that the user typed.
import { codeTokensOf, type Token } from "../tokens.js";

const MOST_TRIES = 60;

/**
 * `before` and `after` are the query as the printer writes it, without and with one change. Their
 * difference is tried at each likely place in `text`, until `reprint` of the outcome is `after`.
 * So comments, spacing and quotes stay, and the meaning is right. Undefined if no place will do.
 */
export function spliced(
  text: string,
  before: string,
  after: string,
  reprint: (text: string) => string | undefined,
): string | undefined {
  const [typed, old, changed] = [text, before, after].map(codeTokensOf);
  const head = sharedLength(old, changed);
  const tail = sharedLength(old.slice(head).reverse(), changed.slice(head).reverse());
  const removed = old.length - head - tail;
  const added = changed.slice(head, changed.length - tail);
  const insertion = after.slice(added.at(0)?.from ?? 0, added.at(-1)?.to ?? 0);
  const gapBefore = head > 0 && changed[head - 1].to < (added.at(0)?.from ?? 0) ? " " : "";
  const isPrefix = insertion === "!";

  const at = (index: number): string => {
    const end = typed[index - 1]?.to ?? 0;
    const start = typed.at(index)?.from ?? end;
    if (removed > 0)
      return (
        text.slice(0, insertion ? start : end) +
        insertion +
        text.slice(typed[index + removed - 1].to)
      );
    return isPrefix || index === 0
      ? text.slice(0, start) + insertion + text.slice(start)
      : text.slice(0, end) + gapBefore + insertion + text.slice(end);
  };
  // The printer may have more or fewer tokens than the text: parentheses, above all.
  const unlikeness = (index: number): number =>
    Math.abs(index - head) + (typed[index - 1]?.text === old[head - 1]?.text ? 0 : MOST_TRIES / 4);
  const places = Array.from({ length: typed.length - removed + 1 }, (_, index) => index)
    .sort((a, b) => unlikeness(a) - unlikeness(b))
    .slice(0, MOST_TRIES);
  const place = places.find((index) => reprint(at(index)) === after);
  return place === undefined ? undefined : at(place);
}

function sharedLength(a: readonly Token[], b: readonly Token[]): number {
  let length = 0;
  while (length < a.length && a[length].text === b[length]?.text) length++;
  return length;
}
