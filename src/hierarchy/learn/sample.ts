import { cached, oncePer } from "../../collections/maps.js";
import { ANY_NAME } from "../../tree/node-tests.js";
import type { Samples } from "../../tree/remote.js";
import type { Collection, NodeId, SummaryPath } from "../../tree/tree.js";
import { localLabel } from "../endings.js";

const GOLDEN_RATIO = 0.618_033_988_749_895;

/**
 * At most `size` of the places `0 .. count - 1`, in order and evenly spread. The place within each
 * stride varies, so that data with a period is not seen at one phase only.
 */
export function spreadPlaces(count: number, size: number): number[] {
  if (count <= size) return Array.from({ length: count }, (_, place) => place);
  const border = (index: number): number => Math.floor((index * count) / size);
  return Array.from({ length: size }, (_, index) => {
    const stride = border(index + 1) - border(index);
    return border(index) + Math.floor(((index * GOLDEN_RATIO) % 1) * stride);
  });
}

export function spread<Item>(items: ArrayLike<Item>, size: number): Item[] {
  return spreadPlaces(items.length, size).map((place) => items[place]);
}

/** Attributes, then elements. */
export function namedChildren(collection: Collection, node: NodeId): NodeId[] {
  const attributes = collection.step(node, "attribute", ANY_NAME);
  return attributes.concat(collection.step(node, "child", ANY_NAME));
}

/** Statistics read through this, so that a server need not send all the nodes of a path. */
export const samplesOf = oncePer((collection: Collection): Samples => {
  if (collection.remote) return collection.remote.samples;
  if (collection.samples) return collection.samples;
  const nodeAt = (path: SummaryPath, place: number): NodeId => collection.nodesAt(path)[place];
  const labels = new Map<NodeId, ReadonlySet<string>>();
  const labelsUnder = (parent: NodeId): Set<string> =>
    new Set(namedChildren(collection, parent).map((node) => localLabel(collection.pathOf(node))));
  return {
    value: (path, place) => collection.stringValue(nodeAt(path, place)),
    hasText: (path, place) =>
      collection
        .step(nodeAt(path, place), "child", { kind: "kind-test", node: "text" })
        .some((text) => collection.stringValue(text).trim() !== ""),
    siblings(path, place) {
      const parent = collection.parent(nodeAt(path, place));
      return cached(labels, parent, () => labelsUnder(parent));
    },
  };
});
