import type { PathOutline } from "../../library/outline.js";
import { colors, printable } from "../terminal.js";
import { clipped, columns, flow, oneLine, widthOf } from "./layout.js";

/** A longer path does not push the columns of all others aside. */
const WIDEST_PATH_COLUMN = 56;
const TYPE_COLUMN = 7;
const LONGEST_SAMPLE = 32;

export function* outlineLines(paths: readonly PathOutline[]): Iterable<string> {
  const pathWidth = paths.reduce(
    (most, { path }) => Math.min(WIDEST_PATH_COLUMN, Math.max(most, widthOf(path))),
    4,
  );
  const countWidth = paths.reduce(
    (most, { count }) => Math.max(most, count.toLocaleString("en-US").length),
    5,
  );
  yield colors.dim(
    `${"path".padEnd(pathWidth)}  ${"count".padStart(countWidth)}  ${"type".padEnd(TYPE_COLUMN)}  samples`,
  );
  for (const { path, name, count, type, samples } of paths) {
    const padding = " ".repeat(Math.max(0, pathWidth - widthOf(path)));
    const room = Math.max(
      LONGEST_SAMPLE,
      columns() - widthOf(path) - padding.length - countWidth - TYPE_COLUMN - 6,
    );
    const values = samples.map((sample) => [{ text: clipped(oneLine(sample), LONGEST_SAMPLE) }]);
    const cells = [
      colors.dim(path.slice(0, -name.length)) + colors.bold(name) + padding,
      count.toLocaleString("en-US").padStart(countWidth),
      colors.cyan(samples.length > 0 ? type.padEnd(TYPE_COLUMN) : type),
      ...flow(values, { text: " · ", paint: colors.dim }, room, 1),
    ];
    yield cells.join("  ");
  }
  const namespaces = new Map(
    paths
      .toReversed()
      .flatMap(({ namespace, path }) => (namespace ? [[namespace, path] as const] : [])),
  );
  if (namespaces.size > 0) yield "";
  for (const [namespace, path] of [...namespaces].reverse())
    yield `namespace ${printable(namespace)} ${colors.dim(`(first at ${path})`)}`;
}
