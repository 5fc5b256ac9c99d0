// Earley parsing tries many readings and keeps one. So rules only record what they matched, and
// builders run afterwards, once, on the reading that won. That lets them throw, and append to
// lists in place, which keeps parsing linear.
import type { Position } from "../errors/error.js";

export interface Token {
  /** What a `%terminal` of the grammar matches. */
  readonly type: string;
  /** What a quoted terminal matches. */
  readonly text: string;
  /** Its characters in the source. */
  readonly value: string;
  readonly offset: number;
  readonly at: Position;
}

/** Gets the place where its rule starts, then the values of the rule's unquoted symbols. */
export type Builder = (at: Position, ...children: never[]) => unknown;

/** The type that `nearleyc` wants for a postprocessor. */
type Postprocessor = (data: unknown[]) => unknown;

/** Lets a grammar name builders between `{%` and `%}`. */
export function postprocessors<Name extends string>(
  builders: Record<Name, Builder>,
): Record<Name, Postprocessor> {
  return builders as unknown as Record<Name, Postprocessor>;
}

export class Derivation {
  constructor(
    readonly build: Builder,
    readonly children: unknown[],
    /** The index of its first token. */
    readonly start: number,
  ) {}
}

/** Runs the builders from the leaves up. Long lists nest deeply, so it does not recurse. */
export function evaluate(root: unknown, positionOf: (token: number) => Position): unknown {
  const top = [root];
  const slots: { readonly siblings: unknown[]; readonly index: number }[] = [];
  const pending = [{ siblings: top, index: 0 }];
  for (let slot = pending.pop(); slot; slot = pending.pop()) {
    const node = slot.siblings[slot.index];
    if (!(node instanceof Derivation)) continue;
    slots.push(slot);
    for (let index = 0; index < node.children.length; index++) {
      pending.push({ siblings: node.children, index });
    }
  }
  for (const { siblings, index } of slots.reverse()) {
    const { build, children, start } = siblings[index] as Derivation;
    siblings[index] = build(positionOf(start), ...(children as never[]));
  }
  return top[0];
}
