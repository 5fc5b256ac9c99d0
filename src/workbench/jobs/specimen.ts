// One record of the data, and the fields of it that make good examples.
import { fieldsOf, recordTypes } from "../../experiment/generate/records.js";
import { namedPaths } from "../../hierarchy/endings.js";
import { holdsText } from "../../hierarchy/learn/records.js";
import { spread } from "../../hierarchy/learn/sample.js";
import { isStopWord } from "../../text/stop-words.js";
import type { Collection, NodeId, SummaryPath } from "../../tree/tree.js";

const RECORDS_SEEN = 24;
const LONGEST_VALUE = 48;
const WORD = /\p{L}{4,}/gu;

export interface Field {
  readonly path: SummaryPath;
  readonly value: string;
}

export interface Specimen {
  readonly record: SummaryPath;
  /** The field that tells most about the record, and a word of it. */
  readonly label?: Field;
  readonly word?: string;
  /** Short text, which other records share if any do. */
  readonly name?: Field;
  readonly number?: Field;
}

function best<Item>(items: readonly Item[], merit: (item: Item) => number): Item | undefined {
  return items
    .map((item) => ({ item, merit: merit(item) }))
    .sort((a, b) => b.merit - a.merit)
    .at(0)?.item;
}

export function specimenOf(collection: Collection): Specimen | undefined {
  const records = recordTypes(collection).flatMap(({ paths }) => paths);
  const elements = namedPaths(collection).filter(({ kind }) => kind === "element");
  const record =
    best(records, ({ count, children }) => count * children.filter(isTextElement).length ** 2) ??
    best(elements, (path) => path.count * (holdsText(path) ? 2 : 1));
  if (!record) return undefined;
  const specimens = spread(collection.nodesAt(record), RECORDS_SEEN).map((node) =>
    read(record, node),
  );
  return best(
    specimens,
    ({ word, name, number }) => [word, name, number, name && isShared(name)].filter(Boolean).length,
  );
}

function isTextElement(path: SummaryPath): boolean {
  return path.kind === "element" && holdsText(path);
}

function read(record: SummaryPath, node: NodeId): Specimen {
  const { collection } = record;
  const fields = (holdsText(record) ? [node] : fieldsOf(collection, node))
    .map((field) => ({ path: collection.pathOf(field), value: collection.stringValue(field) }))
    .filter(({ path }) => path.count * 2 >= record.count);
  const texts = fields.filter(({ value }) => isProse(value));
  const label = best(texts, ({ path }) => variety(path) + Number(path.kind === "element"));
  const short = texts.filter(({ value }) => value.length <= LONGEST_VALUE && !/\n/.test(value));
  const numbers = fields.filter(({ value }) => /^\d{1,9}(?:\.\d+)?$/.test(value));
  return {
    record,
    label,
    word: label && commonWord(label),
    name: best(
      short,
      (field) => Number(field !== label) + Number(isShared(field)) * variety(field.path),
    ),
    number: best(
      numbers,
      ({ path, value }) =>
        (path.count * Math.min(variety(path) * path.count, 10)) / (value.includes(".") ? 2 : 1),
    ),
  };
}

/** Words, as opposed to a number, a key or an address. */
function isProse(value: string): boolean {
  return /(?:^|\s)\p{L}{4,}(?:[\s.,]|$)/u.test(value);
}

/** The share of a path's values that are distinct. */
function variety(path: SummaryPath): number {
  return path.collection.valuesAt(path).size / path.count;
}

function isShared({ path, value }: Field): boolean {
  const values = path.collection.valuesAt(path);
  return values.count(values.find(value)) > 1;
}

/** The word that most of a sample of values have, so that there is something to rank. */
function commonWord({ path }: Field): string | undefined {
  const { collection } = path;
  const counts = new Map<string, number>();
  for (const node of spread(collection.nodesAt(path), 200)) {
    for (const word of new Set(collection.stringValue(node).toLowerCase().match(WORD)))
      if (!isStopWord(word)) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return best([...counts], ([, count]) => count)?.[0];
}
