// The nodes that have been fetched: a tree with gaps, which keeps every node's ancestors.
import type { NamespaceBinding } from "../model/expressions.js";
import type { NodeId } from "../tree/tree.js";
import type { RemotePath } from "./paths.js";

export class KnownNode {
  /** By `ordinal`, with holes. */
  private byOrdinal: KnownNode[] | undefined;
  /** Where it is in its path's column, once that has been fetched. */
  place: number | undefined;
  value: string | undefined;
  namespaces: readonly NamespaceBinding[] | undefined;
  /** Whether its attributes and child elements are all known. */
  hasFields: boolean;
  /** Whether everything under it is known. */
  isWhole: boolean;
  /** From the latest `numbered`. */
  id: NodeId = 0;
  end: NodeId = 0;

  /** `ordinal` counts from 1 over the parent's attributes and then its children. */
  constructor(
    readonly path: RemotePath,
    readonly parent: KnownNode | undefined,
    readonly ordinal: number,
  ) {
    this.hasFields = this.isWhole = path.holdsNodes && path.children.size === 0;
  }

  /** The known ones, attributes first. */
  get children(): KnownNode[] {
    return this.byOrdinal?.filter(() => true) ?? [];
  }

  /** The child at `ordinal`, which is added if it is new. */
  child(ordinal: number, path: RemotePath): KnownNode {
    return ((this.byOrdinal ??= [])[ordinal] ??= new KnownNode(path, this, ordinal));
  }
}

/** Numbers leave a gap after each node, so that none seems empty for lack of known children. */
export const NUMBERS_PER_NODE = 2;

/** Numbers the known nodes afresh, and gives them in document order. */
export function numbered(documents: readonly KnownNode[]): KnownNode[] {
  const nodes: KnownNode[] = [];
  const pending = documents.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    node.id = nodes.length * NUMBERS_PER_NODE;
    node.end = node.id + NUMBERS_PER_NODE;
    nodes.push(node);
    for (const child of node.children.reverse()) pending.push(child);
  }
  for (const { parent, end } of nodes.toReversed())
    if (parent) parent.end = Math.max(parent.end, end);
  return nodes;
}
