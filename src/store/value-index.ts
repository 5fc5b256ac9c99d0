import { derived, type Columns, type Derivation } from "../tree/derived.js";
import { numericValues } from "../tree/numeric-values.js";
import type { NodeList, NumericValues, SummaryPath, ValueIndex } from "../tree/tree.js";
import { ByteDictionary } from "../xml/dictionary.js";
import { grouped, groupMembers, groupSize, type GroupArrays } from "./groups.js";
import type { ValueCursor } from "./string-value.js";
import { stringArrays, Strings, type StringArrays } from "./strings.js";

/** The distinct values, and the nodes of each. */
export type ValueArrays = StringArrays & GroupArrays;

export function valueArrays(nodes: NodeList, cursor: ValueCursor): ValueArrays {
  const dictionary = new ByteDictionary();
  const ids = new Int32Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) {
    cursor.moveTo(nodes[i]);
    ids[i] = dictionary.add(cursor.bytes, cursor.start, cursor.end);
  }
  return { ...stringArrays(dictionary), ...grouped(ids, dictionary.size, nodes) };
}

export function numericPart(values: ValueIndex): Derivation<NumericValues> {
  return { name: `doubles/${values.path.id}`, build: () => numericValues(values) };
}

/** A value index over bytes, which makes a string only when one is asked for. */
export class HashedValues extends Strings implements ValueIndex {
  private numbers: NumericValues | undefined;

  constructor(
    readonly path: SummaryPath,
    private readonly groups: Columns<ValueArrays>,
  ) {
    super(groups);
  }

  count(id: number): number {
    return groupSize(this.groups, id);
  }

  nodes(id: number): NodeList {
    return groupMembers(this.groups, id);
  }

  numeric(): NumericValues {
    if (this.numbers) return this.numbers;
    const { numbers, ids } = derived(this.path.collection, numericPart(this));
    return (this.numbers = { numbers: numbers.all(), ids: ids.all() });
  }
}
