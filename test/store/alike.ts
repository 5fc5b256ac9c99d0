// Compares two collections in all that can be asked of them.
import { expect } from "chai";
import fc from "fast-check";
import { plainName } from "../../src/model/names.js";
import { documentOf, nodePath } from "../../src/tree/location.js";
import { pathsUnder } from "../../src/tree/summary.js";
import { serialize } from "../../src/xml/serialize.js";

const AXES = (
  "child attribute descendant descendant-or-self self following following-sibling " +
  "parent ancestor ancestor-or-self preceding preceding-sibling"
).split(" ");

const TESTS = [
  { kind: "kind-test" },
  { kind: "kind-test", node: "text" },
  { kind: "kind-test", node: "element", name: plainName("b") },
  { kind: "kind-test", node: "attribute", name: plainName("a") },
  { kind: "kind-test", node: "processing-instruction", name: plainName("a") },
  { kind: "name-test" },
  { kind: "name-test", uri: "", local: "a" },
  { kind: "name-test", uri: "urn:p", local: "a" },
  { kind: "name-test", local: "a" },
  { kind: "name-test", uri: "urn:p" },
];

export const sizeOf = (collection) => collection.end(collection.documents.at(-1).node);
export const everyNode = (collection) =>
  Array.from({ length: sizeOf(collection) }, (_, node) => node);

const factsOfNode = (tree, node) => [
  [tree.kind(node), tree.name(node), tree.parent(node), tree.end(node), tree.pathOf(node).id],
  [tree.stringValue(node), tree.namespaces(node), documentOf(tree, node).node],
  [nodePath(tree, node), serialize(tree, node)],
  AXES.map((axis) => `${axis} ${TESTS.map((test) => tree.step(node, axis, test)).join("|")}`),
];

function factsOfPath(path) {
  const { collection, id, kind, name, parent, depth, children, count } = path;
  const index = collection.valuesAt(path);
  const { numbers, ids } = index.numeric();
  return [
    [id, kind, name, parent?.id, depth, children.map((child) => child.id), count],
    [collection.nodesAt(path).join(), numbers.join(), ids.join(), index.find("absent")],
    ["x", "y x", "é", "😀", "1", ""].map((part) => index.containing(part)),
    Array.from({ length: index.size }, (_, value) => [
      [index.value(value), index.find(index.value(value))],
      [index.count(value), index.nodes(value).join()],
    ]),
  ];
}

export function expectAlike(one, other, nodes = everyNode(other)) {
  const facts = (collection) => [
    sizeOf(collection),
    ...nodes.map((node) => factsOfNode(collection, node)),
    ...[collection.summary, ...pathsUnder(collection.summary)].map(factsOfPath),
  ];
  const [mine, theirs] = [one, other].map((each) =>
    facts(each).map((fact) => JSON.stringify(fact)),
  );
  expect(mine).to.deep.equal(theirs);
}

export const holds = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 1, numRuns });
