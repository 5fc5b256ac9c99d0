// What a value occurs with: the values of the fields in its record.
import { cached, oncePer } from "../../collections/maps.js";
import { isNamed } from "../../tree/summary.js";
import type { Collection, NodeId, SummaryPath } from "../../tree/tree.js";
import { localLabel } from "../endings.js";
import { holdsText } from "./records.js";
import { namedChildren } from "./sample.js";

/** One value of one field. There is one object for each. */
export interface Pattern {
  readonly value: string;
}

const MOST_NODES = 48;
/** Of one field in a record, so that a long list does not crowd out the rest. */
const MOST_REPEATS = 6;
const LONGEST_VALUE = 80;
/** A field whose first so many values all but never repeat holds titles or keys: it is not read on. */
const TRIAL_READS = 1000;
const FEWEST_TRIAL_REPEATS = 10;

class Field {
  private readonly patterns = new Map<string, Pattern>();
  private reads = 0;

  get isWorthReading(): boolean {
    return this.reads < TRIAL_READS || this.reads - this.patterns.size >= FEWEST_TRIAL_REPEATS;
  }

  patternOf(value: string): Pattern {
    this.reads++;
    let pattern = this.patterns.get(value);
    if (!pattern) this.patterns.set(value, (pattern = { value }));
    return pattern;
  }
}

/** Reads records for their patterns. Fields of one name are one field, wherever they stand. */
export class Patterns {
  private readonly byRecord = new Map<NodeId, Pattern[]>();
  private readonly byLabel = new Map<string, Field>();
  private readonly fieldAt = oncePer((path: SummaryPath) =>
    holdsText(path) ? cached(this.byLabel, localLabel(path), () => new Field()) : undefined,
  );

  constructor(private readonly collection: Collection) {}

  /** The patterns in the record that `node` is a field of. */
  around(node: NodeId): readonly Pattern[] {
    const { collection } = this;
    let record = collection.parent(node);
    while (isWrapper(collection.pathOf(record))) record = collection.parent(record);
    return cached(this.byRecord, record, () => this.read(record));
  }

  /** The nearest fields first. */
  private read(record: NodeId): Pattern[] {
    const { collection } = this;
    const patterns: Pattern[] = [];
    const repeats = new Map<SummaryPath, number>();
    const holders = [record];
    for (const holder of holders) {
      for (const node of namedChildren(collection, holder)) {
        const path = collection.pathOf(node);
        const seen = repeats.get(path) ?? 0;
        if (seen === MOST_REPEATS) continue;
        repeats.set(path, seen + 1);
        const field = this.fieldAt(path);
        if (!field) holders.push(node);
        const value = field?.isWorthReading && collection.stringValue(node).trim();
        if (value && value.length <= LONGEST_VALUE) patterns.push(field.patternOf(value));
        if (patterns.length + holders.length > MOST_NODES) return patterns;
      }
    }
    return patterns;
  }
}

/** Such as `subjects` in `book/subjects/subject`: the record is further up. */
const isWrapper = oncePer(
  ({ parent, children }: SummaryPath): boolean =>
    parent?.parent !== undefined && children.filter(isNamed).length <= 1,
);
