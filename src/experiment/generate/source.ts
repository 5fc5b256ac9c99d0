import { fold } from "../../text/fold.js";
import { pathsUnder, stepLabel } from "../../tree/summary.js";
import type { SummaryPath } from "../../tree/tree.js";
import type { Dataset } from "../dataset.js";
import type { Random } from "../random.js";
import { relaxingSystem, type System } from "../system.js";
import { conditionsOn, queryOf, type Draft } from "./draft.js";
import type { RecordType } from "./records.js";

/** Enough to tell one match from a few, and a few from many. */
const MOST_MATCHES = 10;
const LONGEST_VALUE = 60;

/** The data, as the generators draw on it. */
export class Source {
  private readonly names: ReadonlySet<string>;
  private readonly exactly: System;

  /** `types` must not be empty. */
  constructor(
    readonly dataset: Dataset,
    readonly types: readonly RecordType[],
    readonly random: Random,
  ) {
    this.names = new Set(
      pathsUnder(dataset.collection.summary).map(({ name }) => fold(name?.local ?? "")),
    );
    this.exactly = relaxingSystem(
      dataset,
      [],
      { exact: true },
      { limit: MOST_MATCHES, timeout: Infinity },
    );
  }

  hasName(local: string): boolean {
    return this.names.has(fold(local));
  }

  /** A random record, with every condition that could be put on it. */
  draw(): { id: string; draft: Draft } {
    const { random } = this;
    const { collection, identifiers } = this.dataset;
    // By the root of their counts, so that the commonest type does not crowd out the rest.
    const { paths } = random.weighted(this.types, ({ count }) => Math.ceil(Math.sqrt(count)));
    const record = random.weighted(paths, ({ count }) => count);
    const node = collection.nodesAt(record)[random.between(0, record.count - 1)];
    const conditions = conditionsOn(collection, node, random);
    return { id: identifiers.of(node), draft: { record, tag: stepLabel(record), conditions } };
  }

  /** The value of a random node at `field`, if it is short. */
  valueAt(field: SummaryPath): string | undefined {
    const { collection } = field;
    const value = collection.stringValue(
      collection.nodesAt(field)[this.random.between(0, field.count - 1)],
    );
    return value.trim() !== "" && value.length <= LONGEST_VALUE ? value : undefined;
  }

  /** The first few records that the draft finds with no relaxation. */
  matches(draft: Draft): string[] {
    return this.exactly(queryOf(draft)).map(({ id }) => id);
  }
}
