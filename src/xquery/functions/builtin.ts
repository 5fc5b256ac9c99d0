// How a function of the standard library is described.
import type { Expr } from "../../model/expressions.js";
import { FN_NAMESPACE, XS_NAMESPACE } from "../../model/names.js";
import type { ItemType, SequenceType } from "../../model/types.js";
import { checkCollation } from "../atomic/strings.js";
import { numberOf, stringOf, type Atomic, type Item, type Sequence } from "../items.js";
import type { Runtime } from "../runtime.js";
import type { Scope } from "../scope.js";
import { convertTo } from "../sequence-types.js";

/** A JavaScript number is an integer; undefined is the empty sequence. */
export type Result = Sequence | Item | string | number | boolean | undefined;
type Implementation = (args: readonly Sequence[], runtime: Runtime, scope: Scope) => Result;

export interface Builtin {
  readonly kind: "builtin";
  readonly fewest: number;
  readonly most: number;
  /** What stands for the argument in a call without one. */
  readonly implicit: Expr | undefined;
  readonly run: Implementation;
  converter(index: number, role: string, runtime: Runtime): (value: Sequence) => Sequence;
}

/**
 * Functions by signature, as in `"substring(string?, double, [double])"`. Brackets mark an optional
 * parameter, `=.` and `=string()` a default, and `...` a last parameter that repeats.
 */
export type Library = Record<string, Implementation>;

const CONTEXT_ITEM: Expr = { kind: "context" };
const DEFAULTS: Record<string, Expr> = {
  ".": CONTEXT_ITEM,
  "string()": {
    kind: "call",
    name: { prefix: "", local: "string", uri: FN_NAMESPACE },
    args: [CONTEXT_ITEM],
  },
};

export function builtinOf(signature: string, run: Implementation): Builtin {
  const list = signature.slice(signature.indexOf("(") + 1, -1);
  const parameters = list ? list.split(", ") : [];
  return {
    kind: "builtin",
    fewest: parameters.filter((each) => !/[[=]/.test(each)).length,
    most: list.endsWith("...") ? Infinity : parameters.length,
    implicit: DEFAULTS[list.split("=")[1]],
    run,
    converter: (index, role, runtime) =>
      converterFor(parameters[Math.min(index, parameters.length - 1)], role, runtime),
  };
}

function converterFor(
  parameter: string,
  role: string,
  runtime: Runtime,
): (value: Sequence) => Sequence {
  if (parameter === "item*") return (value) => value;
  const type = parameterType(parameter);
  if (parameter !== "[collation]") return (value) => convertTo(value, type, role);
  return (value) => {
    checkCollation(text(convertTo(value, type, role)), runtime.setting("base-uri"), "FOCH0002");
    return value;
  };
}

export function parameterType(parameter: string): SequenceType {
  const [, name, occurrence] = /(\w+)([?*]?)/.exec(parameter) ?? [];
  return {
    item: itemType(name),
    occurrence: occurrence === "?" || occurrence === "*" ? occurrence : undefined,
  };
}

function itemType(name: string): ItemType {
  if (name === "item") return { kind: "any-item" };
  if (name === "node") return { kind: "kind-test" };
  if (name === "element") return { kind: "kind-test", node: name };
  const local = name === "atomic" ? "anyAtomicType" : name === "collation" ? "string" : name;
  return { kind: "atomic-type", name: { prefix: "xs", local, uri: XS_NAMESPACE } };
}

/** An argument's string: "" if it is empty or left out. */
export function text(argument: Sequence | undefined): string {
  return argument?.length ? stringOf(argument[0]) : "";
}

export function double(argument: Sequence): number {
  return numberOf(argument[0] as Atomic);
}

/** A function that gives nothing if its first argument is empty. The signature vouches for `T`. */
export function unlessEmpty<T extends Item>(
  run: (first: T, args: readonly (Sequence | undefined)[], runtime: Runtime) => Result,
): Implementation {
  return (args, runtime) => (args[0].length > 0 ? run(args[0][0] as T, args, runtime) : undefined);
}

/** The indexes that `substring` and `subsequence` take from their positions. */
export function span(start: Sequence, length: Sequence | undefined): [from: number, to: number] {
  const first = Math.round(double(start));
  const end = length ? first + Math.round(double(length)) : Infinity;
  return first < end ? [Math.max(first - 1, 0), Math.max(end - 1, 0)] : [0, 0];
}
