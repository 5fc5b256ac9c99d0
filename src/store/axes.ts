// Location steps over the node table. Every axis but the upward ones is a range of rows.
import type { Axis } from "../model/expressions.js";
import type { NodeTest } from "../model/types.js";
import { passesTest } from "../tree/node-tests.js";
import { lowerBound } from "../tree/sorted.js";
import { pathsUnder } from "../tree/summary.js";
import { NO_NODE, type Collection, type NodeId, type SummaryPath } from "../tree/tree.js";

/** A range of fewer rows is walked: that is quicker than searching node lists. */
const SHORT_RANGE = 256;

export class Axes {
  constructor(
    private readonly tree: Collection,
    private readonly pathCount: number,
  ) {}

  step(node: NodeId, axis: Axis, test: NodeTest): NodeId[] {
    const { tree } = this;
    switch (axis) {
      case "child":
        return this.children(node, node + 1, tree.end(node), test);
      case "attribute":
        return this.attributes(node, test);
      case "self":
        return this.passing([node], test);
      case "descendant":
        return this.descendants(node, node + 1, tree.end(node), test);
      case "descendant-or-self":
        return this.step(node, "self", test).concat(this.step(node, "descendant", test));
      case "parent":
        return tree.parent(node) === NO_NODE ? [] : this.passing([tree.parent(node)], test);
      case "ancestor":
        return this.passing(this.lineTo(tree.parent(node)), test);
      case "ancestor-or-self":
        return this.passing(this.lineTo(node), test);
      case "following-sibling":
      case "preceding-sibling": {
        const parent = tree.parent(node);
        if (parent === NO_NODE || tree.kind(node) === "attribute") return [];
        return axis === "following-sibling"
          ? this.children(parent, tree.end(node), tree.end(parent), test)
          : this.children(parent, parent + 1, node, test);
      }
      case "following": {
        const [root] = this.lineTo(node);
        return this.descendants(root, tree.end(node), tree.end(root), test);
      }
      case "preceding": {
        const [root] = this.lineTo(node);
        return this.descendants(root, root + 1, node, test).filter(
          (each) => tree.end(each) <= node,
        );
      }
    }
  }

  /** From the document down to `node`. */
  private lineTo(node: NodeId): NodeId[] {
    const line: NodeId[] = [];
    for (let each = node; each !== NO_NODE; each = this.tree.parent(each)) line.push(each);
    return line.reverse();
  }

  private passing(nodes: NodeId[], test: NodeTest): NodeId[] {
    return nodes.filter((node) => {
      const { kind, name } = this.tree.pathOf(node);
      return passesTest(test, "self", kind, name);
    });
  }

  private attributes(element: NodeId, test: NodeTest): NodeId[] {
    const found: NodeId[] = [];
    for (let node = element + 1, end = this.tree.end(element); node < end; node++) {
      const { kind, name } = this.tree.pathOf(node);
      if (kind !== "attribute") break;
      if (passesTest(test, "attribute", kind, name)) found.push(node);
    }
    return found;
  }

  /** The children of `parent` in `from .. to`. */
  private children(parent: NodeId, from: NodeId, to: NodeId, test: NodeTest): NodeId[] {
    const { tree } = this;
    if (to - from > SHORT_RANGE && asksForName(test)) {
      const paths = tree.pathOf(parent).children;
      if (to - from > paths.length) return this.listed(paths, from, to, test);
    }
    const found: NodeId[] = [];
    for (let node = from; node < to; node = tree.end(node)) {
      if (passesAsContent(tree.pathOf(node), test)) found.push(node);
    }
    return found;
  }

  /** The descendants of `ancestor` in `from .. to`. */
  private descendants(ancestor: NodeId, from: NodeId, to: NodeId, test: NodeTest): NodeId[] {
    const { tree } = this;
    if (to - from > SHORT_RANGE + this.pathCount && asksForName(test)) {
      return this.listed(pathsUnder(tree.pathOf(ancestor)), from, to, test);
    }
    const found: NodeId[] = [];
    for (let node = from; node < to; node++) {
      if (passesAsContent(tree.pathOf(node), test)) found.push(node);
    }
    return found;
  }

  /** The nodes in `from .. to` that have one of `paths` and pass the test, from the node lists. */
  private listed(
    paths: readonly SummaryPath[],
    from: NodeId,
    to: NodeId,
    test: NodeTest,
  ): NodeId[] {
    const matching = paths.filter((path) => passesAsContent(path, test));
    const found: NodeId[] = [];
    for (const path of matching) {
      const nodes = this.tree.nodesAt(path);
      for (let i = lowerBound(nodes, from); i < nodes.length && nodes[i] < to; i++) {
        found.push(nodes[i]);
      }
    }
    // The sort finds the ascending runs and only merges them.
    return matching.length > 1 ? found.sort((a, b) => a - b) : found;
  }
}

function asksForName(test: NodeTest): boolean {
  return (test.kind === "name-test" ? test.local : test.name) !== undefined;
}

function passesAsContent({ kind, name }: SummaryPath, test: NodeTest): boolean {
  return kind !== "attribute" && passesTest(test, "child", kind, name);
}
