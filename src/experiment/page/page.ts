// The report as one HTML page, with no script and nothing to fetch.
import * as labels from "../labels.js";
import { MEASURES, type Measure } from "../measures.js";
import { SCORE_GROUPS, type ConfigurationResult, type Report } from "../report.js";
import { bar, colorOf, legend, lineChart, swatched } from "./charts.js";
import { Markup, markup } from "./markup.js";
import { filterStyle, queryTable } from "./queries.js";
import { STYLE } from "./style.js";

const SIGNIFICANT_BELOW = 0.05;
const RANKS = Array.from({ length: 10 }, (_, index) => index + 1);
/** How strongly a cell is tinted when every query in it was missed. */
const DEEPEST_SHADE = 0.45;

export function pageOf(report: Report): string {
  const { title, seed, limit, configurations } = report;
  const [{ queries, byMistake }] = configurations;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Markup(STYLE + filterStyle(report))}</style>
<main>
  <header>
    <p class="kicker">rlxquery experiment</p>
    <h1>${title}</h1>
    <p class="note">${labels.queryCounts(report)}. The first ${limit} answers are judged. Seed ${seed}.</p>
  </header>
  ${queries > 0 && [measureSection(report), markup`<div class="pair">${rankSection(report)}${costSection(report)}</div>`]}
  ${byMistake.length > 0 && mistakeSection(report)}
  ${scoreSection(report)}
  ${section("Queries", "The rank of the first wanted answer; where there is nothing to find, the score of the first answer. Open a query to see what was relaxed.", queryTable(report))}
</main>
</html>`.source;
}

function section(title: string, note: string, body: Markup): Markup {
  return markup`<section><h2>${title}</h2><p class="note">${note}</p>${body}</section>`;
}

function table(kind: string, headings: readonly string[], rows: readonly Markup[]): Markup {
  return markup`<div class="scroll"><table class="${kind}">
    <thead><tr>${headings.map((each) => markup`<th>${each}</th>`)}</tr></thead><tbody>${rows}</tbody>
  </table></div>`;
}

function configurationRows(
  { configurations }: Report,
  cellsOf: (configuration: ConfigurationResult) => readonly Markup[],
): Markup[] {
  return configurations.map((each, index) => {
    const color = colorOf(index);
    return markup`<tr class="${color}"><th scope="row">${swatched({ label: each.name, color })}</th>${cellsOf(each)}</tr>`;
  });
}

function measureSection(report: Report): Markup {
  const { configurations } = report;
  const [baseline] = configurations;
  const valueOf = ({ scores }: ConfigurationResult, measure: Measure): number =>
    scores?.[measure] ?? 0;
  const cell = (each: ConfigurationResult, measure: Measure): Markup => {
    const value = valueOf(each, measure);
    const isBest = configurations.every((other) => valueOf(other, measure) <= value);
    const test =
      each.pValues && testText(value - valueOf(baseline, measure), each.pValues[measure]);
    return markup`<td><b class="${isBest && "best"}">${labels.measureText(measure, value)}</b>${bar(value)}${test}</td>`;
  };
  const tested = ` Each p-value is from a paired randomisation test against “${baseline.name}”; an arrow marks one under ${SIGNIFICANT_BELOW}.`;
  return section(
    "Finding what was wanted",
    `Higher is better.${configurations.length > 1 ? tested : ""}`,
    table(
      "measures",
      ["Configuration", ...MEASURES.map((each) => labels.MEASURE_LABELS[each])],
      configurationRows(report, (each) => MEASURES.map((measure) => cell(each, measure))),
    ),
  );
}

function testText(difference: number, p: number): Markup {
  const text = labels.pText(p).replace(/^<?/, (less) => (less ? "p < " : "p = "));
  if (p >= SIGNIFICANT_BELOW) return markup`<small>${text}</small>`;
  const [kind, arrow] = difference > 0 ? ["gain", "▲"] : ["loss", "▼"];
  return markup`<small class="${kind}">${arrow} ${text}</small>`;
}

function rankSection({ configurations, cases }: Report): Markup {
  const lines = configurations.map(({ name, queries }, index) => ({
    label: name,
    color: colorOf(index),
    shares: RANKS.map(
      (rank) =>
        cases.filter(({ trials }) => (trials[index].rank ?? Infinity) <= rank).length / queries,
    ),
  }));
  const title = "How far down the list";
  return section(
    title,
    "The share of queries with a wanted answer by each rank.",
    markup`${legend(lines)}${lineChart({ title, xLabel: "Rank", xs: RANKS, lines })}`,
  );
}

function costSection(report: Report): Markup {
  const rows = configurationRows(report, (each) =>
    labels.costTexts(each).map((text) => markup`<td>${text}</td>`),
  );
  return section(
    "Depth and time",
    "Means for the first answer: the highest level that it needed, and the conditions that it dropped.",
    table("costs", ["Configuration", ...labels.COST_LABELS], rows),
  );
}

function mistakeSection({ configurations }: Report): Markup {
  const rows = configurations[0].byMistake.map(({ mistake, queries }, row) => {
    const cells = configurations.map(({ byMistake }) => {
      const success = byMistake[row].scores?.successAt1 ?? 0;
      return markup`<td class="shade" style="--missed: ${labels.percent((1 - success) * DEEPEST_SHADE)}">${labels.percent(success)}</td>`;
    });
    return markup`<tr><th scope="row">${mistake}</th><td>${queries}</td>${cells}</tr>`;
  });
  return section(
    "Success@1 by mistake",
    "A query with two mistakes counts under both. The deeper the shade, the more were missed.",
    table("heat", ["Mistake", "Queries", ...configurations.map(({ name }) => name)], rows),
  );
}

function scoreSection({ configurations, thresholds, weakBelow }: Report): Markup | null {
  const panels = configurations.flatMap(({ name, firstScores }) => {
    const lines = SCORE_GROUPS.filter((group) => firstScores[group].queries > 0).map((group) => ({
      label: labels.GROUP_LABELS[group],
      color: group,
      shares: firstScores[group].shares,
    }));
    if (lines.every(({ shares }) => !shares.at(0))) return [];
    const mark = { x: weakBelow, label: `called weak: under ${weakBelow}` };
    const chart = lineChart({
      title: `Scores under ${name}`,
      xLabel: "First answer scores at least",
      xs: thresholds,
      lines,
      mark,
    });
    const counts = SCORE_GROUPS.map((group) => `${firstScores[group].queries} ${group}`);
    return markup`<div><h3>${name}<small>${counts.join(" · ")}</small></h3>${chart}</div>`;
  });
  if (panels.length === 0) return null;
  const groups = SCORE_GROUPS.map((color) => ({ label: labels.GROUP_LABELS[color], color }));
  return section(
    "Does the score tell a match from a guess?",
    "The share of queries whose first answer reaches each score. Right answers should stay high, and the others fall early.",
    markup`${legend(groups)}<div class="panels">${panels}</div>`,
  );
}
