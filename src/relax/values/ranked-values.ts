import TinyQueue from "tinyqueue";
import type { Matcher, Tier } from "./matcher.js";

interface Entry {
  readonly ceiling: number;
  readonly content: string | Tier;
}

/** The matching values of a field, the most similar first. It opens no tier before it must. */
export class RankedValues {
  private readonly queue = new TinyQueue<Entry>([], (a, b) => b.ceiling - a.ceiling);
  private readonly seen = new Set<string>();

  constructor(
    private readonly matcher: Pick<Matcher, "match" | "tiers">,
    private readonly maxLevel: number,
  ) {
    this.enqueue(matcher.tiers());
  }

  /** No value still to come is more similar; 0 if there is none. */
  get ceiling(): number {
    return this.queue.peek()?.ceiling ?? 0;
  }

  /** What `step` will take: a value with exactly that similarity, or a tier to open. */
  get next(): string | Tier | undefined {
    return this.queue.peek()?.content;
  }

  /** Takes the next value; or opens the next tier, and gives nothing. */
  step(): string | undefined {
    const content = this.queue.pop()?.content;
    if (typeof content !== "object") return content;
    this.enqueue(content.open());
    return undefined;
  }

  private enqueue(contents: readonly (string | Tier)[]): void {
    for (const content of contents) {
      if (typeof content === "object") {
        if (this.maxLevel > 0 || content.ceiling === 1)
          this.queue.push({ ceiling: content.ceiling, content });
      } else if (!this.seen.has(content)) {
        this.seen.add(content);
        const match = this.matcher.match(content, this.maxLevel);
        if (match) this.queue.push({ ceiling: match.similarity, content });
      }
    }
  }
}

/** The values most like what `matcher` asks for, if they are at least `floor` similar. */
export function nearestValues(
  matcher: Matcher,
  floor: number,
): { similarity: number; values: string[] } {
  const ranked = new RankedValues(matcher, Infinity);
  const nearest = { similarity: 0, values: new Array<string>() };
  for (
    let ceiling = ranked.ceiling;
    ceiling > 0 && ceiling >= Math.max(floor, nearest.similarity);
    ceiling = ranked.ceiling
  ) {
    const value = ranked.step();
    if (value === undefined) continue;
    nearest.similarity = ceiling;
    nearest.values.push(value);
  }
  nearest.values.sort();
  return nearest;
}
