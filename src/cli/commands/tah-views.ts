// What `tah show` and `tah check` print.
import { termsOf } from "../../hierarchy/climb.js";
import { asConcept, type Coverage, unusedTerms } from "../../hierarchy/coverage.js";
import {
  type Concept,
  conceptsUnder,
  formatPoint,
  type Hierarchy,
  isRangeKind,
} from "../../hierarchy/hierarchy.js";
import { lastTwoSteps } from "../../hierarchy/occurrences.js";
import { outline } from "../../hierarchy/outline.js";
import { words } from "../../text/words.js";
import { colors, printable } from "../terminal.js";

/** Past this depth the tree is indented no further. */
const DEEPEST_INDENT = 32;
const LONGEST_VALUE = 100;

export function* drawTree(
  hierarchy: Hierarchy,
  coverage?: Coverage,
  levels = Infinity,
): Generator<string> {
  const count = (concept: Concept): string =>
    coverage ? ` ${colors.cyan(`(${coverage.countUnder(concept)})`)}` : "";
  const stems: string[] = [];
  const branch = (depth: number, isLast: boolean): string =>
    colors.dim(
      stems.slice(0, Math.min(depth, DEEPEST_INDENT)).join("") + (isLast ? "└── " : "├── "),
    );

  yield summary(hierarchy);
  if (coverage) yield* placeOf(coverage);
  for (const { concept, depth, isLast, isRepeat } of outline(hierarchy.concepts, levels)) {
    const { name, members, children } = concept;
    const hasMore = members.length + children.length > 0;
    const isCut = hasMore && (isRepeat || depth + 1 === levels);
    const note = isCut ? colors.dim(isRepeat ? " (see above)" : " …") : "";
    const range = colors.dim(rangeOf(concept, hierarchy));
    yield branch(depth, isLast) + colors.bold(printable(name)) + range + count(concept) + note;
    stems[depth] = isLast ? "    " : "│   ";
    for (const [index, member] of isCut ? [] : members.entries()) {
      const isLastMember = index === members.length - 1 && children.length === 0;
      yield branch(depth + 1, isLastMember) + printable(member) + count(asConcept(member));
    }
  }
}

export function* checkReport(hierarchy: Hierarchy, coverage?: Coverage): Generator<string> {
  yield `${colors.green("valid")} ${summary(hierarchy)}`;
  if (!coverage) return;
  yield* placeOf(coverage);

  const { missing } = coverage;
  const spelling = (term: string): string => words(term).sort().join(" ");
  const bySpelling = new Map(termsOf(hierarchy).map((term) => [spelling(term), term]));
  const width = String(missing.at(0)?.[1]).length;
  yield "";
  yield colors.bold(`In the data but not in the hierarchy: ${missing.length}`);
  for (const [term, count] of missing) {
    const near = hierarchy.kind === "text" && bySpelling.get(spelling(term));
    const note = near ? colors.dim(` (the hierarchy has "${printable(near)}")`) : "";
    const shown = term.length > LONGEST_VALUE ? `${term.slice(0, LONGEST_VALUE)}…` : term;
    yield `  ${colors.cyan(String(count).padStart(width))}  ${printable(shown)}${note}`;
  }

  const unused = unusedTerms(hierarchy, coverage);
  yield "";
  yield colors.bold(`In the hierarchy but not in the data: ${unused.length}`);
  for (const term of unused) yield `  ${printable(term)}`;
}

/** `regions: 30 concepts, 250 values; applies to country/name`. */
export function summary({ name, kind, concepts, appliesTo }: Hierarchy): string {
  const all = conceptsUnder(concepts);
  const members = new Set(all.flatMap((concept) => concept.members)).size;
  const content = isRangeKind(kind)
    ? ` of ${kind}s`
    : `, ${counted(members, kind === "tag" ? "tag" : "value")}`;
  const use = appliesTo.length > 0 ? `; applies to ${appliesTo.join(" ")}` : "";
  return printable(`${name}: ${counted(all.length, "concept")}${content}${use}`);
}

function placeOf({ paths }: Coverage): string[] {
  if (paths.length === 0) return [];
  const nodes = paths.reduce((sum, { count }) => sum + count, 0);
  return [
    printable(`${counted(nodes, "node")} at ${[...new Set(paths.map(lastTwoSteps))].join(", ")}`),
  ];
}

/** Left out when the name says it all. */
function rangeOf({ name, range }: Concept, { kind }: Hierarchy): string {
  if (!range || !isRangeKind(kind)) return "";
  const [from, to] = [range.from, range.to].map((point) =>
    Number.isFinite(point) ? formatPoint(point, kind) : "…",
  );
  const said = [...name.split(" "), "…"];
  return said.includes(from) && said.includes(to) ? "" : ` [${from}, ${to})`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
