import type { Warn } from "../../errors/error.js";
import { cutCycles } from "../cycles.js";
import type { Concept } from "../hierarchy.js";

/** A concept while its links are still being gathered. */
export interface OpenConcept extends Concept {
  children: OpenConcept[];
  members: string[];
}

/** The concepts without a parent, once repeated links are gone and each cycle is cut and reported. */
export function topConcepts(concepts: readonly OpenConcept[], warn: Warn): OpenConcept[] {
  for (const concept of concepts) concept.children = [...new Set(concept.children)];
  // Walking from the tops first cuts the link that points upward, and not one on the way down.
  cutCycles([...parentless(concepts), ...concepts], (_, route) => {
    warn(`A cycle: ${route}. Its last link is left out.`);
  });
  return parentless(concepts);
}

function parentless(concepts: readonly OpenConcept[]): OpenConcept[] {
  const children = new Set(concepts.flatMap((concept) => concept.children));
  return concepts.filter((concept) => !children.has(concept));
}
