// A hierarchy from a table: parent and child pairs, or a column per level.
import { cached } from "../../collections/maps.js";
import type { Warn } from "../../errors/error.js";
import { fold } from "../../text/fold.js";
import { words } from "../../text/words.js";
import type { Concept } from "../hierarchy.js";
import { choicesHint } from "../hints.js";
import { type OpenConcept, topConcepts } from "./graph.js";
import { filled, readTable, type Row, tableError } from "./table.js";

export interface CsvOptions {
  readonly file: string;
  /** Whether the first row names the columns. Guessed if absent. */
  readonly header?: boolean;
  /** Names, or numbers from 1, the broadest level first. */
  readonly columns?: readonly string[];
  readonly warn: Warn;
}

type Cells = readonly string[];

const PARENT_COLUMN = /^(?:parent|broader)(?![a-z])|^parent(?:id|name|code)$/;
const CHILD_COLUMN = /^(?:child|narrower|name|label|term|concept|value)(?![a-z])/;
const ID_COLUMN = /^(?:id|code|key)$/;

export function importCsv(text: string, options: CsvOptions): Concept[] {
  const { file, warn } = options;
  const table = readTable(text, file, warn);
  const header = hasHeader(table, options) ? table[0].cells.map(fold) : [];
  // A header comes again on each printed page, and where files were joined.
  const isHeader = (cells: Cells): boolean => cells.every((cell, at) => fold(cell) === header[at]);
  const rows = table.map(({ cells }) => cells).filter((cells) => !isHeader(cells));
  const chosen = options.columns?.map((name) => columnNamed(name, header, table[0], file));

  const concepts = chosen
    ? fromColumns(picked(rows, chosen))
    : (fromNamedPairs(rows, header) ?? fromColumns(broadestFirst(rows, warn)));
  if (concepts.length === 0) {
    const hint = "If that line is data, pass --no-header.";
    throw tableError("There is nothing under the names of the columns.", hint, file, table[0].line);
  }
  const tops = topConcepts(concepts, warn);
  warnOfSlips(concepts, tops, warn);
  turnLeavesIntoValues(concepts);
  return tops;
}

/** A header is a full row whose cells occur nowhere else, and that no blank cell continues. */
function hasHeader(table: readonly Row[], { header, columns, warn }: CsvOptions): boolean {
  if (header !== undefined) return header;
  const [{ cells, line }, ...rest] = table;
  if (cells.some((cell) => PARENT_COLUMN.test(fold(cell)))) return true;
  if (columns?.some((column) => !/^\d+$/.test(column))) return true;
  const others = rest.filter((row) => row.cells.join() !== cells.join());
  const below = new Set(others.flatMap(filled));
  if (!others.at(0)?.cells[0] || cells.some((cell) => !cell || below.has(cell))) return false;
  warn(
    `Took line ${line} (${cells.join(", ")}) for column names; if it is data, pass --no-header.`,
  );
  return true;
}

function columnNamed(name: string, header: Cells, first: Row, file: string): number {
  const at = header.includes(fold(name)) ? header.indexOf(fold(name)) : Number(name) - 1;
  if (at in first.cells) return at;
  const choices = header.length > 0 ? first.cells : first.cells.map((_, index) => `${index + 1}`);
  throw tableError(
    `There is no column "${name}".`,
    choicesHint(name, choices, "columns"),
    file,
    first.line,
  );
}

function picked(rows: readonly Cells[], columns: readonly number[]): Cells[] {
  return rows.map((cells) => columns.map((at) => cells[at]));
}

/** If the header names a parent column. That holds names, or ids from an id column. */
function fromNamedPairs(rows: readonly Cells[], header: Cells): OpenConcept[] | undefined {
  const parent = header.findIndex((name) => PARENT_COLUMN.test(name));
  if (parent < 0) return undefined;
  const id = header.findIndex((name) => ID_COLUMN.test(name));
  const others = [...header.keys()].filter((at) => at !== parent && at !== id);
  const child = others.find((at) => CHILD_COLUMN.test(header[at])) ?? others.at(0) ?? id;
  const names = new Map(id < 0 ? [] : rows.map((cells) => [cells[id], cells[child]]));
  return rows.some((cells) => cells[parent] && names.has(cells[parent]))
    ? fromPairs(picked(rows, [parent, id]), names)
    : fromColumns(picked(rows, [parent, child]));
}

function fromColumns(rows: readonly Cells[]): OpenConcept[] {
  return rows[0]?.length === 2 ? fromPairs(withParentsFilled(rows)) : fromLevels(rows);
}

/** A table that lists each country and then its region has its narrowest level first. */
function broadestFirst(rows: readonly Cells[], warn: Warn): readonly Cells[] {
  const distinct = (at: number): number => new Set(rows.map((cells) => cells.at(at))).size;
  const isNarrowestFirst =
    rows.every((cells) => cells[0]) &&
    distinct(0) > distinct(-1) &&
    distinct(0) > 0.8 * rows.length;
  if (!isNarrowestFirst) return rows;
  warn("Took the last column for the broadest level; to choose the order, pass --columns.");
  return rows.map((cells) => cells.toReversed());
}

function newConcept(name: string): OpenConcept {
  return { name, children: [], members: [] };
}

/** A blank parent means "as above", or marks a top concept where parents are spelt out each time. */
function withParentsFilled(pairs: readonly Cells[]): readonly Cells[] {
  if (!pairs[0][0]) return pairs;
  const parents = new Set(pairs.map(([parent]) => parent));
  const speltOut = pairs.some(([parent], at) => parent && parent === pairs[at + 1]?.[0]);
  let above = "";
  return pairs.map(([parent, child]) => {
    if (parent || (speltOut && parents.has(child))) above = parent;
    return [above, child];
  });
}

/** One concept a key, so that a child in one row can be the parent in another. */
function fromPairs(pairs: readonly Cells[], names?: ReadonlyMap<string, string>): OpenConcept[] {
  const concepts = new Map<string, OpenConcept>();
  const conceptFor = (key: string): OpenConcept | undefined =>
    key ? cached(concepts, key, () => newConcept(names?.get(key) || key)) : undefined;
  for (const pair of pairs) {
    const [parent, child] = pair.map(conceptFor);
    if (parent && child) parent.children.push(child);
  }
  return [...concepts.values()];
}

/** One concept a path, so that "Other" under two parents is two. Leading blanks mean "as above". */
function fromLevels(rows: readonly Cells[]): OpenConcept[] {
  const concepts = new Map<string, OpenConcept>();
  let above: Cells = [];
  for (const written of rows) {
    const end = written.findLastIndex(Boolean) + 1;
    const changed = written.findIndex((cell, at) => cell && cell !== above[at]);
    const cells = written
      .slice(0, end)
      .map((cell, at) => cell || (at < changed && above[at]) || "");
    let parent: OpenConcept | undefined;
    let path = "";
    for (const name of cells) {
      // A short branch is often padded by repeating its last name.
      if (!name || name === parent?.name) continue;
      path += `${name}\n`;
      const concept = cached(concepts, path, () => newConcept(name));
      parent?.children.push(concept);
      parent = concept;
    }
    above = cells;
  }
  return [...concepts.values()];
}

function warnOfSlips(concepts: readonly Concept[], tops: readonly Concept[], warn: Warn): void {
  const bySpelling = new Map<string, string>();
  for (const { name, children } of concepts) {
    const spelling = children.length > 0 && words(name).join(" ");
    const first = spelling ? cached(bySpelling, spelling, () => name) : name;
    if (first !== name)
      warn(`"${first}" and "${name}" are two concepts; spell them alike if they are one.`);
  }
  const alone = tops.filter(({ children }) => children.length === 0);
  if (alone.length > 0) {
    warn(`Names with neither parent nor child: ${alone.length}, such as "${alone[0].name}".`);
  }
}

function turnLeavesIntoValues(concepts: readonly OpenConcept[]): void {
  const leaves = new Set(concepts.filter(({ children }) => children.length === 0));
  for (const concept of concepts) {
    concept.members = concept.children.filter((child) => leaves.has(child)).map(({ name }) => name);
    concept.children = concept.children.filter((child) => !leaves.has(child));
  }
}
