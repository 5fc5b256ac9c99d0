// The terminal view of a search: each hit's text with its matches standing out, then its place.
import { basename } from "node:path";
import type { Hit, ScoreExplanation, SearchResult } from "../../library/types.js";
import { colors, printable, type Colors } from "../terminal.js";
import { columns, counted, flow, oneLine, widthOf, type Span } from "./layout.js";

const SNIPPET_LINES = 4;
const WIDEST = 110;
/** A line may break after a space, and between ideographs. */
const PIECE = /[^ \p{Ideographic}]+ ?|[^] ?/gu;

function scoreText(score: number): string {
  return score >= 0.1 ? score.toFixed(2) : score.toPrecision(2);
}

function snippetLines({ snippet, highlights }: Hit, width: number): string[] {
  const paint = (text: string): string => colors.bold(colors.yellow(text));
  const groups = Array.from(snippet.matchAll(PIECE), ({ 0: piece, index }): Span[] => {
    if (piece === "· ") return [{ text: piece, paint: colors.dim }];
    const end = index + piece.length;
    const borders = highlights
      .filter(([from, to]) => from < end && to > index)
      .flatMap(([from, to]) => [Math.max(from, index), Math.min(to, end)]);
    return [index, ...borders].map((from, at) => ({
      text: printable(snippet.slice(from, borders.at(at) ?? end)),
      ...(at % 2 === 1 && { paint }),
    }));
  });
  return flow(groups, { text: "" }, width, SNIPPET_LINES).map((line) => line.trimEnd());
}

/** A deep path loses its middle. */
function placeOf(file: string | undefined, path: string, width: number): string {
  const name = file === undefined ? "" : `${oneLine(file)} `;
  const [, root, ...steps] = path.split("/");
  let shown = path;
  if (widthOf(name + path) > width && steps.length > 1) {
    let tail = steps.pop() ?? "";
    while (widthOf(`${name}/${root}/…/${steps.at(-1)}/${tail}`) <= width)
      tail = `${steps.pop()}/${tail}`;
    shown = `/${root}/…/${tail}`;
  }
  return colors.cyan(name) + colors.dim(shown);
}

export function scoreLines(explanation: ScoreExplanation, palette: Colors): string[] {
  const { dim } = palette;
  const { value, description, parts } = explanation;
  const below = parts.flatMap((part, index) => {
    const [branch, trunk] = index < parts.length - 1 ? ["├ ", "│ "] : ["└ ", "  "];
    return scoreLines(part, palette).map((line, at) => dim(at === 0 ? branch : trunk) + line);
  });
  return [`${scoreText(value)} ${dim(oneLine(description))}`, ...below];
}

export function hitLines({ hits, total }: SearchResult): string[] {
  if (hits.length === 0) return [];
  const rankWidth = String(hits.length).length;
  const scoreWidth = hits.reduce((most, { score }) => Math.max(most, scoreText(score).length), 5);
  const indent = " ".repeat(rankWidth + scoreWidth + 4);
  const width = Math.min(columns(), WIDEST) - indent.length;
  const files = new Set(hits.map(({ file }) => file ?? ""));
  const namesDiffer = new Set([...files].map((file) => basename(file))).size === files.size;
  const body = hits.flatMap((hit) => {
    const file = hit.file && namesDiffer ? basename(hit.file) : hit.file;
    const [first, ...rest] = [
      ...snippetLines(hit, width),
      placeOf(file, hit.path, width),
      ...(hit.explanation ? scoreLines(hit.explanation, colors) : []),
    ];
    const score = colors.green(scoreText(hit.score).padStart(scoreWidth));
    return [
      `${String(hit.rank).padStart(rankWidth)}  ${score}  ${first}`,
      ...rest.map((line) => indent + line),
    ];
  });
  const head = colors.dim(`${"#".padStart(rankWidth)}  ${"score".padStart(scoreWidth)}  hit`);
  const foot = `${indent}${counted(hits.length, "hit")}, of ${counted(total, "element")} that match`;
  return [head, ...body, ...(total > hits.length ? [colors.dim(foot)] : [])];
}
