// Walks over the path summary.
import type { Axis } from "../model/expressions.js";
import { lexicalName } from "../model/names.js";
import type { NodeTest } from "../model/types.js";
import { passesTest } from "./node-tests.js";
import type { SummaryPath } from "./tree.js";

/** Every path under `path`, attributes included, parents before their children. */
export function pathsUnder(path: SummaryPath): SummaryPath[] {
  const found = [...path.children];
  for (let i = 0; i < found.length; i++) for (const child of found[i].children) found.push(child);
  return found;
}

/** The paths below `ancestor` down to `path`; from the root element if there is none. */
export function pathsDownTo(path: SummaryPath, ancestor?: SummaryPath): SummaryPath[] {
  const chain: SummaryPath[] = [];
  for (let each = path; each !== ancestor && each.parent; each = each.parent) chain.push(each);
  return chain.reverse();
}

export function liesUnder(path: SummaryPath, ancestors: ReadonlySet<SummaryPath>): boolean {
  let above = path.parent;
  while (above && !ancestors.has(above)) above = above.parent;
  return above !== undefined;
}

/** `title`, `@key` or `text()`. */
export function stepLabel({ kind, name }: SummaryPath): string {
  if (!name || kind === "processing-instruction") return `${kind}()`;
  return (kind === "attribute" ? "@" : "") + lexicalName(name);
}

/** `/dblp/article/@key`. */
export function pathLabel(path: SummaryPath): string {
  return `/${pathsDownTo(path).map(stepLabel).join("/")}`;
}

export function isNamed({ kind }: SummaryPath): boolean {
  return kind === "element" || kind === "attribute";
}

/** The paths that a step can reach: exact on downward and upward axes, a superset on the others. */
export function stepOverSummary(
  from: Iterable<SummaryPath>,
  axis: Axis,
  test: NodeTest,
): SummaryPath[] {
  const reached = new Set<SummaryPath>();
  for (const path of from) {
    // Whatever lies under a path that was reached on the way down has been seen.
    if (axis.startsWith("descendant") && reached.has(path)) continue;
    for (const each of alongAxis(path, axis)) reached.add(each);
  }
  return [...reached].filter(({ kind, name }) => passesTest(test, axis, kind, name));
}

function alongAxis(path: SummaryPath, axis: Axis): readonly SummaryPath[] {
  const inContent = (paths: readonly SummaryPath[]): SummaryPath[] =>
    paths.filter(({ kind }) => kind !== "attribute");
  const root = path.collection.summary;
  switch (axis) {
    case "self":
      return [path];
    case "child":
      return inContent(path.children);
    case "attribute":
      return path.children.filter(({ kind }) => kind === "attribute");
    case "descendant":
      return inContent(pathsUnder(path));
    case "descendant-or-self":
      return [path, ...inContent(pathsUnder(path))];
    case "parent":
      return path.parent ? [path.parent] : [];
    case "ancestor":
      return path.parent ? [root, ...pathsDownTo(path.parent)] : [];
    case "ancestor-or-self":
      return [root, ...pathsDownTo(path)];
    case "following-sibling":
    case "preceding-sibling":
      return inContent(path.parent?.children ?? []);
    case "following":
    case "preceding":
      return inContent(pathsUnder(root));
  }
}
