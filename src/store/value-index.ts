import { numericValues } from "../tree/numeric-values.js";
import type { NodeList, ValueIndex } from "../tree/tree.js";
import { ByteDictionary } from "../xml/dictionary.js";
import { NodeGroups } from "./groups.js";
import type { ValueCursor } from "./string-value.js";

/** A value index that hashes bytes, and makes a string only when one is asked for. */
export class HashedValues implements ValueIndex {
  readonly size: number;
  private readonly dictionary = new ByteDictionary();
  private readonly groups: NodeGroups;
  private numbers: ReturnType<ValueIndex["numeric"]> | undefined;

  constructor(nodes: NodeList, cursor: ValueCursor) {
    const ids = new Int32Array(nodes.length);
    const counts = new Int32Array(nodes.length);
    for (let i = 0; i < nodes.length; i++) {
      cursor.moveTo(nodes[i]);
      ids[i] = this.dictionary.add(cursor.bytes, cursor.start, cursor.end);
      counts[ids[i]]++;
    }
    this.size = this.dictionary.size;
    this.groups = new NodeGroups(counts.subarray(0, this.size));
    for (let i = 0; i < nodes.length; i++) this.groups.add(ids[i], nodes[i]);
  }

  value(id: number): string {
    return this.dictionary.text(id);
  }

  find(value: string): number {
    return this.dictionary.find(value);
  }

  count(id: number): number {
    return this.groups.size(id);
  }

  nodes(id: number): NodeList {
    return this.groups.members(id);
  }

  numeric(): ReturnType<ValueIndex["numeric"]> {
    return (this.numbers ??= numericValues(this));
  }
}
