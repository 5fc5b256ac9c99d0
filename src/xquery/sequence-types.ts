// Matching values against sequence types, and the conversion of function arguments.
import { lexicalName } from "../model/names.js";
import type { ItemType, KindTest, SequenceType } from "../model/types.js";
import { ANY_NODE, passesTest } from "../tree/node-tests.js";
import type { NodeId, Tree } from "../tree/tree.js";
import { cast } from "./atomic/cast.js";
import { derivesFrom, hasType } from "./atomic/types.js";
import { fail } from "./fail.js";
import { atomize, describeItem, isNumeric, XmlNode } from "./items.js";
import type { Atomic, Item, Sequence } from "./items.js";

/** The type that the numeric functions of the library take. */
const NUMERIC = "numeric";

export function passesKindTest(test: KindTest, tree: Tree, node: NodeId): boolean {
  const kind = tree.kind(node);
  if (!passesTest(test, "self", kind, tree.name(node))) return false;
  if (test.element) {
    const content = tree
      .step(node, "child", ANY_NODE)
      .filter((child) => tree.kind(child) === "element" || tree.kind(child) === "text");
    return content.length === 1 && passesKindTest(test.element, tree, content[0]);
  }
  const type = test.typeName?.local;
  if (type === undefined || type === "anyType") return true;
  if (kind === "element") return type === "untyped";
  return type === "anySimpleType" || derivesFrom("untypedAtomic", type);
}

function matchesItem(item: Item, type: ItemType): boolean {
  switch (type.kind) {
    case "any-item":
      return true;
    case "empty-sequence":
      return false;
    case "kind-test":
      return item instanceof XmlNode && passesKindTest(type, item.tree, item.id);
    case "atomic-type":
      if (item instanceof XmlNode) return false;
      return type.name.local === NUMERIC ? isNumeric(item) : hasType(item, type.name.local);
  }
}

function allowsLength({ item, occurrence }: SequenceType, length: number): boolean {
  if (length === 0)
    return item.kind === "empty-sequence" || occurrence === "?" || occurrence === "*";
  return length === 1 || occurrence === "*" || occurrence === "+";
}

export function matchesType(value: Sequence, type: SequenceType): boolean {
  if (!allowsLength(type, value.length)) return false;
  for (const item of value) if (!matchesItem(item, type.item)) return false;
  return true;
}

function describeType(type: ItemType): string {
  if (type.kind === "atomic-type") return lexicalName(type.name);
  if (type.kind !== "kind-test") return type.kind === "any-item" ? "item()" : "empty-sequence()";
  const kind = type.node === "document" ? "document-node" : (type.node ?? "node");
  return `${kind}(${type.name ? lexicalName(type.name) : ""})`;
}

/** `value` if it matches `type`. `role` names it in the error, as in "The variable $x". */
export function checkType(
  value: Sequence,
  type: SequenceType,
  role: string,
  code = "XPTY0004",
): Sequence {
  if (matchesType(value, type)) return value;
  const expected = `${role} must be ${describeType(type.item)}${type.occurrence ?? ""}`;
  const misfit = value.find((item) => !matchesItem(item, type.item));
  if (misfit) fail(code, `${expected}, but is ${describeItem(misfit)}.`);
  if (value.length === 0) fail(code, `${expected}, but is empty.`);
  return fail(
    code,
    `${expected}, but has ${value.length} items.`,
    "Pick one with [1], or loop with for.",
  );
}

function promote(atomic: Atomic, type: string): Atomic {
  if (atomic.type === type || type === "anyAtomicType") return atomic;
  if (atomic.type === "untypedAtomic") {
    return type === "string"
      ? { type, value: atomic.value }
      : cast(atomic, type === NUMERIC ? "double" : type);
  }
  const promotes =
    type === "string"
      ? atomic.type === "anyURI"
      : isNumeric(atomic) && (type === "double" || (type === "float" && atomic.type !== "double"));
  return promotes ? cast(atomic, type) : atomic;
}

/** The function conversion rules: atomize, cast what is untyped, promote, and check. */
export function convertTo(value: Sequence, type: SequenceType, role: string): Sequence {
  const { item } = type;
  if (item.kind !== "atomic-type") return checkType(value, type, role);
  return checkType(
    value.map((each) => promote(atomize(each), item.name.local)),
    type,
    role,
  );
}

/** The atomized operand of an operator that takes at most one value. */
export function singleAtomic(value: Sequence, operator: string): Atomic | undefined {
  if (value.length <= 1) return value.length === 0 ? undefined : atomize(value[0]);
  return fail(
    "XPTY0004",
    `"${operator}" takes one value, but was given ${value.length}.`,
    "Pick one with [1], or loop with for.",
  );
}
