// Where and how often values occur in the data.
import { RlxError } from "../errors/error.js";
import type { Collection, SummaryPath } from "../tree/tree.js";
import { localLabel, matchedSteps, namedPaths } from "./endings.js";
import { type RangeKind, readPoint, tidyTerm } from "./hierarchy.js";
import { choicesHint } from "./hints.js";
import { addTo, type Vector } from "./vectors.js";

/** The paths with one of these endings. It is an error if there is none. */
export function pathsEndingWith(collection: Collection, endings: readonly string[]): SummaryPath[] {
  const all = namedPaths(collection);
  const paths = all.filter((path) => endings.some((ending) => matchedSteps(path, ending) > 0));
  if (paths.length > 0) return paths;
  const written = endings[0].includes("/") ? lastTwoSteps : localLabel;
  throw new RlxError("RLX_UNKNOWN_PATH", `No path in the data ends with ${endings.join(" or ")}.`, {
    hint: choicesHint(endings[0], all.map(written), "paths"),
  });
}

export function lastTwoSteps(path: SummaryPath): string {
  return (path.parent?.name ? `${localLabel(path.parent)}/` : "") + localLabel(path);
}

/** How often each value occurs at the paths, in order of first occurrence. */
export function countValues(paths: readonly SummaryPath[]): Vector<string> {
  const counts: Vector<string> = new Map();
  for (const path of paths) {
    const index = path.collection.valuesAt(path);
    for (let id = 0; id < index.size; id++) addTo(counts, index.value(id), index.count(id));
  }
  return counts;
}

/** The same counts for the values as a hierarchy would hold them, and without the blank one. */
export function tidyCounts(counts: Vector<string>): Vector<string> {
  const tidy: Vector<string> = new Map();
  for (const [value, count] of counts) addTo(tidy, tidyTerm(value), count);
  tidy.delete("");
  return tidy;
}

/** The distinct numbers or dates, ascending, how often each occurs, and the values that are none. */
export function pointsAmong(
  counts: Vector<string>,
  kind: RangeKind,
): { points: Float64Array; weights: Float64Array; unread: string[] } {
  const byPoint: Vector<number> = new Map();
  const unread: string[] = [];
  for (const [value, count] of counts) {
    const point = readPoint(value, kind);
    if (point === undefined) unread.push(value);
    else addTo(byPoint, point, count);
  }
  const points = Float64Array.from(byPoint.keys()).sort();
  return { points, weights: points.map((point) => byPoint.get(point) ?? 0), unread };
}
