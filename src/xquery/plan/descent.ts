// $n/a//b  →  the nodes under $n in the lists of the summary paths that match a//b
import type { AxisStep, Expr } from "../../model/expressions.js";
import { lowerBound } from "../../tree/sorted.js";
import { stepOverSummary } from "../../tree/summary.js";
import type { Collection, NodeId, NodeList, SummaryPath } from "../../tree/tree.js";
import { ascending, withoutDoubleSlashes, type NodeIds } from "../compile/steps.js";
import type { Runtime } from "../runtime.js";
import { traitsOf } from "./traits.js";

/** Whether a node's summary path alone decides that the step, predicates aside, reaches it. */
export function isDownward({ axis, test }: AxisStep): boolean {
  if (test.kind === "kind-test" && (test.element ?? test.typeName)) return false;
  return (
    axis === "child" || axis === "attribute" || axis === "self" || axis.startsWith("descendant")
  );
}

/** The start and the steps of a path that only goes down and has no predicates. */
export function asDescent(expr: Expr): { start: Expr; steps: AxisStep[] } | undefined {
  if (expr.kind !== "path") return undefined;
  const steps = expr.steps
    .filter((step) => step.kind === "axis-step")
    .filter((step) => isDownward(step) && step.predicates.length === 0);
  return steps.length === expr.steps.length
    ? { start: expr.start, steps: withoutDoubleSlashes(steps) }
    : undefined;
}

/** Whether it does no harm to evaluate the start of a path twice. */
export function isCheap(start: Expr): boolean {
  if (start.kind !== "call") return ["root", "context", "variable"].includes(start.kind);
  return (
    traitsOf(start).repeatable &&
    start.args.every(({ kind }) => kind === "literal" || kind === "variable")
  );
}

/** The node numbers `from .. to - 1`, and the summary path of the nodes that head them. */
export interface Region {
  readonly path: SummaryPath;
  readonly from: NodeId;
  readonly to: NodeId;
}

const NEARBY = 8;
/** A copy of fewer nodes is quicker to make than a view. */
const SHORT_LIST = 16;

/** In a very deep document, the paths under each path are too many to keep. */
const MOST_KEPT_LISTS = 2 ** 18;

/** The nodes of one summary path. Searches start where the last ended, as loops go in order. */
export class PathList {
  readonly nodes: NodeList;
  private last = 0;

  constructor(readonly path: SummaryPath) {
    this.nodes = path.collection.nodesAt(path);
  }

  /** The index of the first node that is `node` or later. */
  seek(node: NodeId): number {
    const { nodes } = this;
    let index = this.last;
    if (index === 0 || nodes[index - 1] < node) {
      const stop = index + NEARBY;
      while (index < stop && index < nodes.length && nodes[index] < node) index++;
      if (index < stop) return (this.last = index);
    }
    return (this.last = lowerBound(nodes, node));
  }

  slice(start: number, end: number): NodeIds {
    const { nodes } = this;
    if (end - start === 1) return [nodes[start]];
    if (end - start > SHORT_LIST) return nodes.subarray(start, end);
    const copy: NodeId[] = [];
    for (let i = start; i < end; i++) copy.push(nodes[i]);
    return copy;
  }
}

/** A run of downward steps without their predicates. */
export class Descent {
  private readonly listsByPath = new Map<SummaryPath, readonly PathList[]>();
  private listCount = 0;
  private lastPath: SummaryPath | undefined;
  private lastLists: readonly PathList[] = [];
  /** Whether a node reaches all that the nodes under it do. */
  private readonly coversNested: boolean;

  constructor(
    private readonly steps: readonly AxisStep[],
    private readonly runtime: Runtime,
  ) {
    this.coversNested = steps.at(0)?.axis === "descendant";
  }

  /** The paths that the steps lead to from a node at `path`. */
  lists(path: SummaryPath): readonly PathList[] {
    if (path === this.lastPath) return this.lastLists;
    let lists = this.listsByPath.get(path);
    if (!lists) {
      this.runtime.shortcuts.add("summary-steps");
      const reached = this.steps.reduce(
        (paths, { axis, test }) => stepOverSummary(paths, axis, test),
        [path],
      );
      this.runtime.tick(reached.length);
      if ((this.listCount += reached.length) > MOST_KEPT_LISTS) {
        this.listsByPath.clear();
        this.listCount = reached.length;
      }
      this.listsByPath.set(path, (lists = reached.map((each) => new PathList(each))));
    }
    this.lastPath = path;
    return (this.lastLists = lists);
  }

  /** Where to look for what the steps reach from `nodes`. */
  regions(tree: Collection, nodes: NodeIds): Region[] {
    const regions: Region[] = [];
    for (let i = 0; i < nodes.length; i++) {
      const from = nodes[i];
      const last = regions.at(-1);
      if (last && this.coversNested && from < last.to) continue;
      regions.push({ path: tree.pathOf(from), from, to: tree.end(from) });
    }
    const [{ path, from }] = regions;
    const isWholePath =
      regions.length > 1 &&
      regions.length === path.count &&
      regions.every((each) => each.path === path);
    return isWholePath ? [{ path, from, to: regions[regions.length - 1].to }] : regions;
  }

  /** At least the first `enough` nodes that the steps reach from `node`. */
  fromNode(tree: Collection, node: NodeId, enough: number): NodeIds {
    const path = tree.pathOf(node);
    const end = tree.end(node);
    const { length } = this.lists(path);
    // In mixed content a small element can have far more paths under its path than nodes.
    if (length > SHORT_LIST && length > end - node) return this.walked(tree, node);
    return this.within(path, node, end, enough);
  }

  private walked(tree: Collection, node: NodeId): NodeIds {
    return this.steps.reduce(
      (nodes: NodeIds, { axis, test }) =>
        merged(Array.from(nodes, (each) => tree.step(each, axis, test))),
      [node],
    );
  }

  fromNodes(tree: Collection, nodes: NodeIds, enough: number): NodeIds {
    if (nodes.length === 1) return this.fromNode(tree, nodes[0], enough);
    return merged(
      this.regions(tree, nodes).map(({ path, from, to }) => this.within(path, from, to, enough)),
    );
  }

  within(path: SummaryPath, from: NodeId, to: NodeId, enough: number): NodeIds {
    const lists = this.lists(path);
    this.runtime.tick(lists.length);
    if (lists.length === 1) return firstWithin(lists[0], from, to, enough);
    return merged(lists.map((list) => firstWithin(list, from, to, enough)));
  }
}

function firstWithin(list: PathList, from: NodeId, to: NodeId, enough: number): NodeIds {
  const start = list.seek(from);
  return list.slice(start, Math.min(list.seek(to), start + enough));
}

/** The union of ascending lists. */
export function merged(lists: readonly NodeIds[]): NodeIds {
  let length = 0;
  for (const list of lists) length += list.length;
  for (const list of lists) if (list.length === length) return list;
  const all = length > SHORT_LIST ? new Int32Array(length) : new Array<NodeId>(length);
  let next = 0;
  for (const list of lists) for (let i = 0; i < list.length; i++) all[next++] = list[i];
  return ascending(all);
}
