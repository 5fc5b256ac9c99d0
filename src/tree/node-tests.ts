import type { Axis } from "../model/expressions.js";
import type { QName } from "../model/names.js";
import type { NodeKind, NodeTest } from "../model/types.js";

export const ANY_NODE: NodeTest = { kind: "kind-test" };
export const ANY_NAME: NodeTest = { kind: "name-test" };

/** Whether a node's kind and name pass `test`. A kind test's type and element are not looked at. */
export function passesTest(test: NodeTest, axis: Axis, kind: NodeKind, name?: QName): boolean {
  if (test.kind === "kind-test") {
    if (test.node !== undefined && test.node !== kind) return false;
    return !test.name || (test.name.local === name?.local && test.name.uri === name.uri);
  }
  return (
    kind === (axis === "attribute" ? "attribute" : "element") &&
    (test.local === undefined || test.local === name?.local) &&
    (test.uri === undefined || test.uri === name?.uri)
  );
}
