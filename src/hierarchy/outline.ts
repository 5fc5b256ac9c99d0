import type { Concept } from "./hierarchy.js";

export interface OutlineEntry {
  readonly concept: Concept;
  /** 0 for a top concept. */
  readonly depth: number;
  /** Among its siblings. */
  readonly isLast: boolean;
  /** It came before, under another parent, and what is under it does not follow again. */
  readonly isRepeat: boolean;
}

/** Each concept once under each of its parents, in reading order, down to `levels` deep. */
export function* outline(tops: readonly Concept[], levels = Infinity): Generator<OutlineEntry> {
  const seen = new Set<Concept>();
  const trail = [{ siblings: tops, next: 0 }];
  for (let step = trail.at(-1); step; step = trail.at(-1)) {
    const concept = step.siblings.at(step.next++);
    if (!concept) {
      trail.pop();
      continue;
    }
    const isRepeat = seen.has(concept);
    yield {
      concept,
      depth: trail.length - 1,
      isLast: step.next === step.siblings.length,
      isRepeat,
    };
    if (isRepeat || trail.length === levels) continue;
    seen.add(concept);
    trail.push({ siblings: concept.children, next: 0 });
  }
}
