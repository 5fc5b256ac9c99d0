import type { NodeId, NodeList } from "../tree/tree.js";

/** Nodes grouped by a small number, all in one array: a counting sort. */
export class NodeGroups {
  private readonly nodes: Int32Array;
  /** Group `id` is `bounds[id] .. bounds[id + 1]`, once every node is added. */
  private readonly bounds: Int32Array;

  constructor(sizes: ArrayLike<number>) {
    this.bounds = new Int32Array(sizes.length + 1);
    let total = 0;
    for (let id = 0; id < sizes.length; id++) {
      // For now, where the group's next node goes. That ends up as the start of the next group.
      this.bounds[id + 1] = total;
      total += sizes[id];
    }
    this.nodes = new Int32Array(total);
  }

  /** Nodes are added in document order. */
  add(id: number, node: NodeId): void {
    this.nodes[this.bounds[id + 1]++] = node;
  }

  size(id: number): number {
    return this.bounds[id + 1] - this.bounds[id];
  }

  members(id: number): NodeList {
    return this.nodes.subarray(this.bounds[id], this.bounds[id + 1]);
  }
}
