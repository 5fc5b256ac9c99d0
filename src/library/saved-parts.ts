// What `rlxquery index` saves beside the node table. Anything else is built when a query needs it.
import { readPoint } from "../hierarchy/hierarchy.js";
import { fieldAt, mostlyReads } from "../relax/values/field.js";
import { pointsPart } from "../relax/values/number-line.js";
import { wordsPart as valueWordsPart } from "../relax/values/word-index.js";
import { wordsPart } from "../search/words/word-index.js";
import type { IndexedCollection } from "../store/collection.js";
import { HashedValues, numericPart } from "../store/value-index.js";
import { columnsOf, type Derivation } from "../tree/derived.js";
import { isNamed, pathsUnder } from "../tree/summary.js";
import type { SummaryPath } from "../tree/tree.js";

/** The values of fewer nodes are indexed as quickly as they would be read. */
const FEWEST_WORTH_SAVING = 16;
/** About what share of the work the parts for `rlxquery search` are. */
const SEARCH_SHARE = 0.4;

/** A part is built when it is reached and not kept, so that only one path's are in memory. */
export function* savedParts(
  collection: IndexedCollection,
  progress: (share: number) => void,
): Generator<Derivation> {
  const paths = [collection.summary, ...pathsUnder(collection.summary)];
  for (const path of paths) yield collection.nodesPart(path);

  const fields = paths.filter((path) => path.count >= FEWEST_WORTH_SAVING && holdsValues(path));
  const total = fields.reduce((sum, { count }) => sum + count, 0);
  let done = 0;
  for (const path of fields) {
    yield* partsOfField(collection, path);
    progress(((done += path.count) / total) * (1 - SEARCH_SHARE));
  }
  yield wordsPart(collection, "attribute");
  yield wordsPart(collection, "text");
}

function* partsOfField(collection: IndexedCollection, path: SummaryPath): Generator<Derivation> {
  const part = collection.valuesPart(path);
  const arrays = part.build();
  yield { name: part.name, build: () => arrays };
  const values = new HashedValues(path, columnsOf(arrays));
  yield numericPart(values);
  yield valueWordsPart(values);
  for (const kind of ["number", "date"] as const) {
    if (mostlyReads(fieldAt([path]), (text) => readPoint(text, kind)))
      yield pointsPart(values, kind);
  }
}

/** False for a record or a list, whose value is only its fields' values run together. */
function holdsValues(path: SummaryPath): boolean {
  if (!isNamed(path)) return false;
  if (!path.children.some(({ kind }) => kind === "element")) return true;
  const text = path.children.find(({ kind }) => kind === "text");
  const sample = text ? fieldAt([text]).sample() : [];
  return 2 * sample.filter((value) => value.trim() !== "").length > sample.length;
}
