// The keys of some rows, hashed as text or sorted as numbers when a probe first asks for that.
import type { GeneralOperator } from "../../model/expressions.js";
import { parseDouble } from "../../text/doubles.js";
import { ascending } from "../compile/steps.js";
import { isNumeric, numberOf, stringOf, type Atomic } from "../items.js";
import type { Runtime } from "../runtime.js";
import { merged } from "./descent.js";
import { isPlainText, stretchOf } from "./value-matcher.js";

/** A table of fewer rows is slower than a loop. */
export const FEWEST_WORTH_TABLE = 8;

type JoinOperator = Exclude<GeneralOperator, "!=">;

function isDoubleLike({ type }: Atomic): boolean {
  return type === "double" || type === "untypedAtomic";
}

function isExactAsDouble(atomic: Atomic): boolean {
  return isDoubleLike(atomic) || (atomic.type === "integer" && typeof atomic.value === "number");
}

export class KeyTable {
  private readonly areTexts: boolean;
  private readonly areNumbers: boolean;
  private readonly areDoubleLike: boolean;
  private readonly areExactAsDoubles: boolean;
  private hashed: Map<string, number[]> | undefined;
  private sorted: { numbers: Float64Array; rows: Int32Array } | undefined;

  /** `keys[i]` belongs to the row `rows[i]`, and the rows ascend. */
  constructor(
    private readonly keys: readonly Atomic[],
    private readonly rows: readonly number[],
    private readonly runtime: Runtime,
  ) {
    this.areTexts = keys.every(isPlainText);
    this.areNumbers = keys.every(isNumeric);
    this.areDoubleLike = keys.every(isDoubleLike);
    this.areExactAsDoubles = keys.every(isExactAsDouble);
  }

  /** The rows with a key for which `key OPERATOR probe` holds; undefined if it cannot tell. */
  matching(operator: JoinOperator, probes: readonly Atomic[]): ArrayLike<number> | undefined {
    const lists: ArrayLike<number>[] = [];
    for (const probe of probes) {
      this.runtime.tick();
      if (operator === "=" && this.areTexts && isPlainText(probe))
        lists.push(this.equalTo(stringOf(probe)));
      else if (this.comparesAsDouble(probe)) lists.push(this.inRange(operator, this.read(probe)));
      else return undefined;
    }
    return merged(lists);
  }

  private comparesAsDouble(probe: Atomic): boolean {
    if (probe.type === "untypedAtomic") return this.areNumbers;
    if (!isNumeric(probe)) return false;
    if (this.areDoubleLike) return true;
    return probe.type === "double"
      ? this.areNumbers
      : this.areExactAsDoubles && isExactAsDouble(probe);
  }

  private read(atomic: Atomic): number {
    if (atomic.type !== "untypedAtomic") return numberOf(atomic);
    const number = parseDouble(atomic.value);
    if (number === undefined) this.runtime.onNonNumber(atomic.value);
    return number ?? NaN;
  }

  private equalTo(text: string): readonly number[] {
    if (!this.hashed) {
      this.runtime.shortcuts.add("hash-join");
      this.hashed = new Map();
      for (const [i, key] of this.keys.entries()) {
        const rows = this.hashed.get(stringOf(key));
        if (!rows) this.hashed.set(stringOf(key), [this.rows[i]]);
        else if (rows.at(-1) !== this.rows[i]) rows.push(this.rows[i]);
      }
    }
    return this.hashed.get(text) ?? [];
  }

  private inRange(operator: JoinOperator, bound: number): ArrayLike<number> {
    if (!this.sorted) {
      this.runtime.shortcuts.add("range-join");
      const numbers = this.keys.map((key) => this.read(key));
      const order = [...numbers.keys()]
        .filter((i) => !Number.isNaN(numbers[i]))
        .sort((a, b) => numbers[a] - numbers[b]);
      this.sorted = {
        numbers: Float64Array.from(order, (i) => numbers[i]),
        rows: Int32Array.from(order, (i) => this.rows[i]),
      };
    }
    return ascending(this.sorted.rows.subarray(...stretchOf(this.sorted.numbers, operator, bound)));
  }
}
