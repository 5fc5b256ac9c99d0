const LIGHT_COLORS = [
  "#6b7686",
  "#2563d9",
  "#0d8f7a",
  "#cf7408",
  "#9246cf",
  "#d2407c",
  "#5f8a12",
  "#0e8fbd",
];
const DARK_COLORS = [
  "#98a3b3",
  "#6ba1ff",
  "#3fcfb4",
  "#f2ab48",
  "#c191f5",
  "#f583b1",
  "#a6d052",
  "#56c7ef",
];

export const COLOR_COUNT = LIGHT_COLORS.length;

function colorClasses(colors: readonly string[]): string {
  return colors.map((color, index) => `.c${index} { --color: ${color} }`).join("\n");
}

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #171c24; --faint: #5d6775; --rule: #e3e6eb;
  --good: #0b7f5b; --fair: #a86200; --bad: #c93a3a;
}
${colorClasses(LIGHT_COLORS)}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1217; --card: #181c23; --ink: #e8ebf0; --faint: #9aa4b2; --rule: #2a303a;
    --good: #45cf9c; --fair: #f0b552; --bad: #f57f7f;
  }
  ${colorClasses(DARK_COLORS)}
}
.right { --color: var(--good) } .wrong { --color: var(--fair) } .absent, .missed { --color: var(--bad) }
.plain { --color: var(--faint) }

* { box-sizing: border-box }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif }
main { max-width: 1080px; margin: auto; padding: 48px clamp(12px, 3vw, 32px) 64px }
header { margin-bottom: 28px }
h1 { margin: 2px 0 6px; font-size: 32px; line-height: 1.2; letter-spacing: -.02em; overflow-wrap: anywhere }
h2 { margin: 0; font-size: 18px; letter-spacing: -.01em }
h3 { margin: 0; font-size: 14px; font-weight: 600 }
:is(h3, dt) small { display: inline; margin-left: 8px; font-weight: 400 }
p { margin: 0 }
.kicker { color: var(--faint); font-size: 12px; font-weight: 600; letter-spacing: .08em; text-transform: uppercase }
.note { margin: 2px 0 16px; color: var(--faint); font-size: 14px }
section { min-width: 0; margin-bottom: 20px; padding: 22px clamp(14px, 2.4vw, 26px); background: var(--card); border: 1px solid var(--rule); border-radius: 12px }
.pair, .panels { display: grid; gap: 0 20px; grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr)) }
.panels { gap: 20px 40px; margin-top: 16px }
.panels > * { max-width: 520px }

.scroll { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 9px 0 9px 16px; border-top: 1px solid var(--rule); text-align: right; vertical-align: top; font-weight: 400 }
thead th { padding-top: 0; border: 0; color: var(--faint); font-size: 12.5px; font-weight: 600; vertical-align: bottom }
tr > :first-child { padding-left: 0; text-align: left }
.measures :is(td, thead th + th) { width: 16%; min-width: 116px; padding-left: 24px; text-align: left }
.measures b { font-size: 18px; font-weight: 400 }
.measures th[scope=row] { padding-top: 13px }
.measures .best { font-weight: 700 }
small { display: block; color: var(--faint); font-size: 12px; white-space: nowrap }
.gain { color: var(--good); font-weight: 600 } .loss { color: var(--bad); font-weight: 600 }
.heat { table-layout: fixed; min-width: 640px }
.heat :is(td, th) { padding: 6px 10px; text-align: center; vertical-align: middle }
.heat thead th:first-child { width: 190px }
.heat tr > :first-child { padding-left: 0; text-align: left; overflow-wrap: anywhere }
.heat .shade { border: 2px solid var(--card); background: color-mix(in srgb, var(--bad) var(--missed), color-mix(in srgb, var(--faint) 7%, transparent)) }
.heat tr > :not(.shade) { border: 0 }

.swatched { white-space: nowrap }
.swatched::before { content: ""; display: inline-block; width: 9px; height: 9px; margin-right: 7px; border-radius: 50%; background: var(--color) }
.legend { display: flex; flex-wrap: wrap; gap: 2px 18px; font-size: 13px }
.bar { display: block; width: 100%; height: 6px; margin: 2px 0 4px; fill: var(--color) }
.track { fill: var(--rule) }
.chart { display: block; width: 100%; margin-top: 6px }
.chart text { fill: var(--faint); font-size: 12px }
.grid { stroke: var(--rule) }
.zone { fill: var(--faint); opacity: .08 }
.mark { stroke: var(--faint); stroke-dasharray: 3 3 }
.curve polyline { fill: none; stroke: var(--color); stroke-width: 2; stroke-linejoin: round }
/* The baseline is a broad band, so that it shows beneath a line that equals it. */
.curve.c0:first-of-type polyline { stroke-width: 9; stroke-linecap: round; opacity: .3 }
.curve circle { fill: var(--color); stroke: var(--card); stroke-width: 1.5 }

.filters { display: flex; flex-wrap: wrap; gap: 6px; margin-bottom: 18px; font-size: 13px }
.filters label { padding: 3px 12px; border: 1px solid var(--rule); border-radius: 99px; cursor: pointer }
.filters label:has(:checked) { background: var(--ink); border-color: var(--ink); color: var(--card) }
.filters label:has(:focus-visible) { outline: 2px solid var(--ink); outline-offset: 2px }
.filters input { position: absolute; opacity: 0 }
.queries :is(td + td, th + th) { width: 84px; padding-left: 8px; text-align: center }
.queries td:first-child { min-width: 280px }
summary { cursor: pointer }
summary::marker { color: var(--faint) }
summary .tags { margin-left: 8px; color: var(--faint); font-size: 12.5px }
code { font: 12.5px/1.5 ui-monospace, monospace; overflow-wrap: anywhere }
summary code { display: block; margin: 2px 0 0 14px; color: var(--faint) }
dl { margin: 10px 0 4px 14px; padding-left: 12px; border-left: 2px solid var(--rule); font-size: 13px }
dt { font-weight: 600 } dd + dt { margin-top: 8px } dd { margin: 0; overflow-wrap: anywhere }
.chip { display: inline-block; min-width: 34px; padding: 1px 8px; border-radius: 6px; color: var(--color); background: color-mix(in srgb, var(--color) 12%, transparent); font-size: 13px; font-weight: 600 }
`;
