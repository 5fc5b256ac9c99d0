// How the terminal and the page word and round the same figures.
import type { Relaxation } from "../relax/report/result.js";
import type { Measure } from "./measures.js";
import type { Figures, Report, ScoreGroup } from "./report.js";

export const NOTHING = "–";

export const MEASURE_LABELS: Readonly<Record<Measure, string>> = {
  successAt1: "Success@1",
  successAt10: "Success@10",
  mrr: "MRR",
  map: "MAP",
  ndcg: "nDCG",
};

export const GROUP_LABELS: Readonly<Record<ScoreGroup, string>> = {
  right: "right first answer",
  wrong: "wrong first answer",
  absent: "nothing to find",
};

export function percent(share: number, decimals = 0): string {
  return `${(share * 100).toFixed(decimals)}%`;
}

export function measureText(measure: Measure, value: number | undefined): string {
  if (value === undefined) return NOTHING;
  return measure.startsWith("success") ? percent(value, 1) : value.toFixed(3);
}

function decimal(value: number | null, decimals: number): string {
  return value === null ? NOTHING : value.toFixed(decimals);
}

export function pText(p: number): string {
  return p < 0.001 ? "<0.001" : p.toFixed(3);
}

export function changeText({ condition, from, to, similarity }: Relaxation): string {
  return to === null ? `dropped ${condition}` : `${from} → ${to} (${similarity.toFixed(2)})`;
}

export const COST_LABELS = ["Depth", "Dropped", "Median ms", "95th ms", "Failed"];

export function costTexts(figures: Figures): string[] {
  const { depth, dropped, medianMilliseconds, p95Milliseconds, failed } = figures;
  const times = [medianMilliseconds, p95Milliseconds].map((each) => decimal(each, 1));
  return [decimal(depth, 2), decimal(dropped, 2), ...times, String(failed)];
}

export function queryCounts({ cases, configurations: [{ queries }] }: Report): string {
  const absent = cases.length - queries;
  const wanting = `${queries} ${queries === 1 ? "query" : "queries"} with wanted answers`;
  return absent > 0 ? `${wanting}, ${absent} with nothing to find` : wanting;
}
