// Inline SVG. Colours come from the style sheet, so that charts follow the light or dark theme.
import { percent } from "../labels.js";
import { markup, type Markup } from "./markup.js";
import { COLOR_COUNT } from "./style.js";

const WIDTH = 480;
const HEIGHT = 270;
const PLOT = { left: 44, right: WIDTH - 14, top: 20, bottom: HEIGHT - 44 };
const SHARE_TICKS = [0, 0.25, 0.5, 0.75, 1];

interface Series {
  readonly label: string;
  /** The class that colours it. */
  readonly color: string;
}

interface LineChart {
  readonly title: string;
  readonly xLabel: string;
  /** Ascending. Each line has a share for each. */
  readonly xs: readonly number[];
  readonly lines: readonly (Series & { readonly shares: readonly number[] })[];
  /** An upright line with a label. What lies left of it is shaded. */
  readonly mark?: { readonly x: number; readonly label: string };
}

export function colorOf(configuration: number): string {
  return `c${configuration % COLOR_COUNT}`;
}

export function swatched({ label, color }: Series): Markup {
  return markup`<span class="swatched ${color}">${label}</span>`;
}

export function legend(series: readonly Series[]): Markup {
  return markup`<p class="legend">${series.map(swatched)}</p>`;
}

/** A bar as long as `share` of its cell. */
export function bar(share: number): Markup {
  return markup`<svg class="bar" aria-hidden="true"><rect class="track" width="100%" height="6" rx="3"/><rect width="${percent(share, 1)}" height="6" rx="3"/></svg>`;
}

export function lineChart({ title, xLabel, xs, lines, mark }: LineChart): Markup {
  const { left, right, top, bottom } = PLOT;
  const xAt = (x: number): string =>
    (left + ((x - xs[0]) / (xs[xs.length - 1] - xs[0])) * (right - left)).toFixed(1);
  const yAt = (share: number): string => (bottom - share * (bottom - top)).toFixed(1);

  const grid = SHARE_TICKS.map(
    (
      share,
    ) => markup`<line class="grid" x1="${left}" x2="${right}" y1="${yAt(share)}" y2="${yAt(share)}"/>
      <text x="${left - 10}" y="${yAt(share)}" dy="4" text-anchor="end">${percent(share)}</text>`,
  );
  const ticks = xs
    .filter((x) => x !== mark?.x)
    .map((x) => markup`<text x="${xAt(x)}" y="${bottom + 19}" text-anchor="middle">${x}</text>`);
  const marked = mark
    ? markup`<rect class="zone" x="${left}" y="${top}" width="${Number(xAt(mark.x)) - left}" height="${bottom - top}"/>
      <line class="mark" x1="${xAt(mark.x)}" x2="${xAt(mark.x)}" y1="${top - 16}" y2="${bottom}"/>
      <text x="${xAt(mark.x)}" dx="-6" y="${top - 8}" text-anchor="end">${mark.label}</text>`
    : null;
  const curves = lines.map(({ label, color, shares }) => {
    const points = shares.map((share, index) => `${xAt(xs[index])},${yAt(share)}`).join(" ");
    const dots = shares.map(
      (share, index) =>
        markup`<circle cx="${xAt(xs[index])}" cy="${yAt(share)}" r="3.5"><title>${label}: ${percent(share, 1)} at ${xs[index]}</title></circle>`,
    );
    return markup`<g class="curve ${color}"><polyline points="${points}"/>${dots}</g>`;
  });
  return markup`<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">
    ${marked}${grid}${ticks}${curves}
    <text x="${(left + right) / 2}" y="${HEIGHT - 4}" text-anchor="middle">${xLabel}</text>
  </svg>`;
}
