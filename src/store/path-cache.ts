import type { NodeKind } from "../model/types.js";
import type { SummaryBuilder } from "../tree/summary-builder.js";
import type { Name } from "../xml/events.js";

const SLOTS = 1 << 12;
const TEXT_STEP = 0;

/**
 * Finds a node's path from its parent's by comparing two integers, where the summary would build
 * and hash a string. A pair has one slot, and takes it from whichever pair had it before.
 */
export class PathCache {
  private readonly parents = new Int32Array(SLOTS).fill(-1);
  private readonly steps = new Int32Array(SLOTS);
  private readonly paths = new Int32Array(SLOTS);

  constructor(private readonly summary: SummaryBuilder) {}

  element(parent: number, name: Name): number {
    return this.find(parent, 2 * name.id + 1, "element", name);
  }

  attribute(parent: number, name: Name): number {
    return this.find(parent, 2 * name.id + 2, "attribute", name);
  }

  text(parent: number): number {
    return this.find(parent, TEXT_STEP, "text", undefined);
  }

  clear(): void {
    this.parents.fill(-1);
  }

  private find(parent: number, step: number, kind: NodeKind, name: Name | undefined): number {
    const slot = (Math.imul(parent, 157) + step) & (SLOTS - 1);
    if (this.parents[slot] !== parent || this.steps[slot] !== step) {
      this.parents[slot] = parent;
      this.steps[slot] = step;
      this.paths[slot] = this.summary.childOf(parent, kind, name?.qname);
    }
    return this.paths[slot];
  }
}
