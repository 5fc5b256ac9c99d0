// What the data's records and fields are, read from the path summary alone.
import { holdsText } from "../../hierarchy/learn/records.js";
import { namedChildren, spread } from "../../hierarchy/learn/sample.js";
import { nameKey } from "../../model/names.js";
import { isNamed, pathsUnder } from "../../tree/summary.js";
import type { Collection, NodeId, SummaryPath } from "../../tree/tree.js";
import { sum } from "../measures.js";

const FEWEST_RECORDS = 3;
const DEEPEST_FIELD = 3;
const MOST_CHILDREN_SEEN = 200;

/** The elements of one name that repeat and hold at least two fields. */
export interface RecordType {
  readonly paths: readonly SummaryPath[];
  readonly count: number;
}

function repeats({ kind, count, parent }: SummaryPath): boolean {
  return kind === "element" && (parent?.kind === "document" || count > (parent?.count ?? 0));
}

function isRecord(path: SummaryPath): boolean {
  return repeats(path) && !holdsText(path) && fieldsUnder(path).length >= 2;
}

/** Fields may sit in wrappers, as `authors/author` does; those of an inner record are its own. */
function fieldsUnder(path: SummaryPath, depth = DEEPEST_FIELD): SummaryPath[] {
  return path.children.filter(isNamed).flatMap((child) => {
    if (holdsText(child)) return child;
    return depth > 1 && !repeats(child) ? fieldsUnder(child, depth - 1) : [];
  });
}

export function recordTypes({ summary }: Collection): RecordType[] {
  const byName = new Map<string, SummaryPath[]>();
  for (const path of pathsUnder(summary)) {
    if (!path.name || !isRecord(path)) continue;
    byName.set(nameKey(path.name), [...(byName.get(nameKey(path.name)) ?? []), path]);
  }
  return Array.from(byName.values(), (paths) => ({
    paths,
    count: sum(paths.map(({ count }) => count)),
  })).filter(({ count }) => count >= FEWEST_RECORDS);
}

/** The nodes that hold a record's values. */
export function fieldsOf(collection: Collection, record: NodeId, depth = DEEPEST_FIELD): NodeId[] {
  return spread(namedChildren(collection, record), MOST_CHILDREN_SEEN).flatMap((child) => {
    const path = collection.pathOf(child);
    if (holdsText(path)) return child;
    return depth > 1 && !repeats(path) ? fieldsOf(collection, child, depth - 1) : [];
  });
}
