import type { NamespaceBinding } from "../model/expressions.js";
import { lowerBound } from "../tree/sorted.js";
import type { NodeId } from "../tree/tree.js";

const NONE: readonly NamespaceBinding[] = [];

/** The namespace declarations of the few elements that have any. */
export class DeclaredNamespaces {
  /** Some documents repeat the same declarations on every record. */
  private readonly distinct = new Map<string, readonly NamespaceBinding[]>();

  constructor(
    readonly elements: NodeId[] = [],
    readonly bindings: (readonly NamespaceBinding[])[] = [],
  ) {}

  /** Elements are added in document order. */
  add(element: NodeId, bindings: readonly NamespaceBinding[]): void {
    const key = JSON.stringify(bindings);
    const known = this.distinct.get(key);
    if (!known) this.distinct.set(key, bindings);
    this.elements.push(element);
    this.bindings.push(known ?? bindings);
  }

  of(node: NodeId): readonly NamespaceBinding[] {
    const index = lowerBound(this.elements, node);
    return this.elements[index] === node ? this.bindings[index] : NONE;
  }

  dropFrom(node: NodeId): void {
    this.elements.length = this.bindings.length = lowerBound(this.elements, node);
  }
}
