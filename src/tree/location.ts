// Where a node is: in which document, and by which path.
import { lexicalName, nameKey } from "../model/names.js";
import { lowerBound } from "./sorted.js";
import {
  isCollection,
  NO_NODE,
  type Collection,
  type NodeId,
  type SourceDocument,
  type SummaryPath,
  type Tree,
} from "./tree.js";

/** `/dblp[1]/article[7]/title[1]`, `/a[1]/@key` or `/a[1]/text()[2]`. A document is `/`. */
export function nodePath(tree: Tree, node: NodeId): string {
  const steps: string[] = [];
  for (let each = node; each !== NO_NODE; each = tree.parent(each)) {
    if (tree.kind(each) !== "document") steps.push(stepTo(tree, each));
  }
  return `/${steps.reverse().join("/")}`;
}

export function documentOf({ documents }: Collection, node: NodeId): SourceDocument {
  let low = 0;
  let high = documents.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (documents[middle].node <= node) low = middle;
    else high = middle - 1;
  }
  return documents[low];
}

function stepTo(tree: Tree, node: NodeId): string {
  const kind = tree.kind(node);
  const name = tree.name(node);
  const label = name ? lexicalName(name) : "";
  if (kind === "attribute") return `@${label}`;
  const position = positionAmongLike(tree, node);
  return `${kind === "element" ? label : `${kind}(${label})`}[${position}]`;
}

/** Counts from 1 among the siblings of the same kind and name. */
export function positionAmongLike(tree: Tree, node: NodeId): number {
  if (!isCollection(tree)) {
    const test = { kind: "kind-test", node: tree.kind(node), name: tree.name(node) } as const;
    return tree.step(node, "preceding-sibling", test).length + 1;
  }
  const parent = tree.parent(node);
  let count = 1;
  for (const path of pathsLike(tree.pathOf(node))) {
    const nodes = tree.nodesAt(path);
    count += lowerBound(nodes, node) - lowerBound(nodes, parent);
  }
  return count;
}

const likePaths = new WeakMap<SummaryPath, SummaryPath[]>();

/** `path`, and its siblings that differ only in prefix. They are grouped once for each parent. */
function pathsLike(path: SummaryPath): readonly SummaryPath[] {
  if (!path.name?.uri) return [path];
  if (!likePaths.has(path)) {
    const groups = new Map<string, SummaryPath[]>();
    for (const sibling of path.parent?.children ?? []) {
      if (sibling.kind !== "element" || !sibling.name) continue;
      const group = groups.get(nameKey(sibling.name)) ?? [];
      groups.set(nameKey(sibling.name), group);
      group.push(sibling);
      likePaths.set(sibling, group);
    }
  }
  return likePaths.get(path) ?? [path];
}
