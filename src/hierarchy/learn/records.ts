// Records hold fields, and fields hold text.
import { oncePer } from "../../collections/maps.js";
import type { SummaryPath } from "../../tree/tree.js";
import { samplesOf, spreadPlaces } from "./sample.js";

/** Whether the nodes at `path` hold text of their own, as opposed to only elements and padding. */
export const holdsText = oncePer((path: SummaryPath): boolean => {
  if (path.kind !== "element") return true;
  if (!path.children.some(({ kind }) => kind === "element")) {
    return path.children.some(({ kind }) => kind === "text");
  }
  if (!path.children.some(({ kind }) => kind === "text")) return false;
  const samples = samplesOf(path.collection);
  const places = spreadPlaces(path.count, 8);
  return places.filter((place) => samples.hasText(path, place)).length * 2 >= places.length;
});
