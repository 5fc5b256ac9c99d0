import type { PathOutline } from "../../library/outline.js";

export interface PathNode extends PathOutline {
  readonly parent?: PathNode;
  readonly children: PathNode[];
}

/** The document, with the outline's paths under it. */
export function pathTree(paths: readonly PathOutline[]): PathNode {
  const root: PathNode = {
    path: "",
    name: "",
    depth: -1,
    count: 1,
    type: "element",
    samples: [],
    children: [],
  };
  const trail = [root];
  for (const path of paths) {
    const parent = trail[path.depth];
    const node = { ...path, parent, children: [] };
    parent.children.push(node);
    trail[path.depth + 1] = node;
  }
  return root;
}

export function descendantsOf(nodes: readonly PathNode[]): PathNode[] {
  const found = new Set(nodes.flatMap(({ children }) => children));
  for (const node of found) for (const child of node.children) found.add(child);
  return [...found];
}

/** A step that finds `node` whatever namespaces the query declares. */
export function stepFor({ name, namespace }: PathNode): string {
  return namespace ? name.replace(/^(@?)(?:[^:]*:)?/, "$1*:") : name;
}
