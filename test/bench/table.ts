// What a group of measurements yields, and how it is printed.

/** Figures are in pairs: `ours[i]` was taken right beside `theirs[i]`. */
export interface Row {
  readonly measure: string;
  readonly unit: "s" | "ms" | "MB" | "trips";
  readonly ours: readonly number[];
  readonly peer: string;
  readonly theirs: readonly number[];
  /** The largest ratio that meets the target. */
  readonly target?: number;
  /** How several figures become one. By default, the median. */
  readonly average?: (figures: readonly number[]) => number;
}

export interface Group {
  readonly name: string;
  /** Left out unless it is named. */
  readonly isOptional?: boolean;
  /** Why it cannot run here, if so. */
  lacks(): string | undefined;
  rows(): Iterable<Row> | AsyncIterable<Row>;
}

export function median(figures: readonly number[]): number {
  const sorted = [...figures].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(figures: readonly number[]): number {
  return Math.exp(figures.reduce((sum, figure) => sum + Math.log(figure), 0) / figures.length);
}

export const HEADING = [
  "| Measure | rlxquery | Peer | Peer's figure | Ratio (least to most) | Target |",
  "| --- | --: | --- | --: | --: | --- |",
];

const rounded = (figure: number, digits: number) =>
  figure.toLocaleString(
    "en",
    figure >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
  );

export function lineOf({
  measure,
  unit,
  ours,
  peer,
  theirs,
  target,
  average = median,
}: Row): string {
  const ratio = average(ours) / average(theirs);
  const ratios = ours.map((figure, i) => figure / theirs[i]);
  const [least, most] = [Math.min(...ratios), Math.max(...ratios)].map((each) => rounded(each, 2));
  const cells = [
    measure,
    `${rounded(average(ours), 3)} ${unit}`,
    peer,
    `${rounded(average(theirs), 3)} ${unit}`,
    rounded(ratio, 2) + (least === most ? "" : ` (${least} to ${most})`),
    target === undefined ? "" : `${target}: ${ratio <= target ? "met" : "**missed**"}`,
  ];
  return `| ${cells.join(" | ")} |`;
}
