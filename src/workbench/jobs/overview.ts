// What the first screen shows, and what completion draws on.
import { conceptsUnder } from "../../hierarchy/hierarchy.js";
import { outline, type PathOutline } from "../../library/outline.js";
import type { Workspace } from "../../library/workspace.js";
import type { Overview } from "../replies.js";
import { examplesFor } from "./examples.js";

const MOST_PATHS = 5000;
const MOST_CONCEPTS = 2000;
const LONGEST_SAMPLE = 120;

export function overviewOf(workspace: Workspace): Overview {
  const collection = workspace.collection();
  const paths = collection ? [...outline(collection)] : [];
  return {
    files: collection?.documents.map(({ file }) => file ?? "-") ?? [],
    paths: shallowest(paths).map((path) => ({
      ...path,
      samples: path.samples.filter(({ length }) => length <= LONGEST_SAMPLE),
    })),
    pathCount: paths.length,
    hierarchies: workspace.hierarchies.all.map(({ name, kind, concepts }) => ({
      name,
      kind,
      concepts: conceptsUnder(concepts)
        .slice(0, MOST_CONCEPTS)
        .map((concept) => concept.name),
    })),
    examples: collection ? examplesFor(collection) : [],
    warnings: workspace.warnings,
  };
}

function shallowest(paths: readonly PathOutline[]): PathOutline[] {
  const kept = new Set(paths.toSorted((a, b) => a.depth - b.depth).slice(0, MOST_PATHS));
  return paths.filter((path) => kept.has(path));
}
