// What a value occurs with: the other fields of its record.
import { ANY_NAME } from "../../tree/node-tests.js";
import { isNamed } from "../../tree/summary.js";
import type { Collection, NodeId, SummaryPath } from "../../tree/tree.js";
import { oncePer } from "../caching.js";
import { spread } from "./sample.js";

const MOST_FIELDS = 48;
/** Of one repeated field, so that a long list does not crowd out the rest. */
const MOST_REPEATS = 8;

/** Whether the nodes at `path` hold text of their own, as opposed to only elements and padding. */
export const holdsText = oncePer((path: SummaryPath): boolean => {
  if (path.kind !== "element") return true;
  if (!path.children.some(({ kind }) => kind === "element")) {
    return path.children.some(({ kind }) => kind === "text");
  }
  const { collection } = path;
  if (!path.children.some(({ kind }) => kind === "text")) return false;
  const hasText = (node: NodeId): boolean =>
    collection
      .step(node, "child", { kind: "kind-test", node: "text" })
      .some((text) => collection.stringValue(text).trim() !== "");
  const nodes = spread(collection.nodesAt(path), 8);
  return nodes.filter(hasText).length * 2 >= nodes.length;
});

/** How many steps above `path` its record is: past wrappers such as `subjects` in `subjects/subject`. */
export function stepsToRecord(path: SummaryPath): number {
  let steps = 1;
  for (let above = path.parent; above?.parent?.parent && isWrapper(above); above = above.parent) {
    steps++;
  }
  return steps;
}

function isWrapper({ children }: SummaryPath): boolean {
  return children.filter(isNamed).length <= 1;
}

/** The nodes that hold a record's values, the nearest first. */
export function fieldsOf(collection: Collection, record: NodeId): NodeId[] {
  const fields: NodeId[] = [];
  const repeats = new Map<SummaryPath, number>();
  const holders = [record];
  for (const holder of holders) {
    for (const node of namedChildren(collection, holder)) {
      const path = collection.pathOf(node);
      const seen = repeats.get(path) ?? 0;
      if (seen === MOST_REPEATS) continue;
      repeats.set(path, seen + 1);
      if (holdsText(path)) fields.push(node);
      else holders.push(node);
      if (fields.length + holders.length > MOST_FIELDS) return fields;
    }
  }
  return fields;
}

/** Attributes, then elements. */
export function namedChildren(collection: Collection, node: NodeId): NodeId[] {
  const attributes = collection.step(node, "attribute", ANY_NAME);
  return attributes.concat(collection.step(node, "child", ANY_NAME));
}
