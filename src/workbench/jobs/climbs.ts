// Which hierarchy each relaxed condition climbed.
import { groupBy } from "../../collections/maps.js";
import { conceptsNamed, termsOf } from "../../hierarchy/climb.js";
import { localLabel, matchedSteps, namedPaths } from "../../hierarchy/endings.js";
import { readPoint, type Hierarchy } from "../../hierarchy/hierarchy.js";
import type { Workspace } from "../../library/workspace.js";
import type { Expr } from "../../model/expressions.js";
import { findAll } from "../../model/walk.js";
import type { Relaxation } from "../../relax/report/result.js";
import { fieldAt } from "../../relax/values/field.js";
import { numberLine } from "../../relax/values/number-line.js";
import type { SummaryPath } from "../../tree/tree.js";
import { siteFinder, trailOf, type Site } from "../edit/sites.js";
import type { Climb } from "../replies.js";
import { climbTree } from "./climb-tree.js";

export function climbsOf(
  relaxations: readonly Relaxation[],
  body: Expr,
  workspace: Workspace,
): Climb[] {
  const siteOf = siteFinder(body);
  const { all } = workspace.hierarchies;
  const repairs = relaxations.filter(({ kind }) => kind === "path");
  const groups = groupBy(
    relaxations.filter(({ to }) => to !== null),
    ({ kind, condition, from }) => JSON.stringify([kind, condition, from]),
  );
  const valuesFirst = [...groups.values()].sort(([a], [b]) => b.kind.localeCompare(a.kind));
  return valuesFirst.flatMap((group) => {
    const [{ kind, condition, from }] = group;
    const found = [...new Set(group.flatMap(({ to }) => to ?? []))];
    const site = siteOf(condition);
    const hierarchy =
      kind === "path"
        ? (namedAt(site, "path", all) ??
          all.find((each) => each.kind === "tag" && termsOf(each).includes(from)))
        : site && valueHierarchy(site, from, pathsOf(site, repairs, workspace), workspace);
    const top = hierarchy && climbTree(hierarchy, from, found);
    if (!hierarchy || !top) return [];
    return { condition, hierarchy: all.includes(hierarchy) ? hierarchy.name : null, top };
  });
}

function namedAt(
  site: Site | undefined,
  side: "value" | "path",
  loaded: readonly Hierarchy[],
): Hierarchy | undefined {
  const [name] = (site?.ancestors ?? []).flatMap((expr) =>
    expr.kind === "annotated" ? (expr[side]?.hierarchy ?? []) : [],
  );
  return loaded.find((hierarchy) => hierarchy.name === name);
}

function valueHierarchy(
  site: Site,
  asked: string,
  paths: readonly SummaryPath[],
  { hierarchies }: Workspace,
): Hierarchy | undefined {
  const named = namedAt(site, "value", hierarchies.all);
  if (named) return named;
  if (findAll(site.condition, ({ kind }) => kind === "concept").length > 0)
    return hierarchies.all.find(
      (each) => each.kind !== "tag" && conceptsNamed(each, asked).length > 0,
    );
  const [applying] = paths.flatMap((path) => hierarchies.applyingTo(path) ?? []);
  if (applying || paths.length === 0) return applying;
  const kind = (["number", "date"] as const).find((each) => readPoint(asked, each) !== undefined);
  if (!kind) return undefined;
  const learned = numberLine(fieldAt(paths), kind).hierarchy();
  const name = `any ${localLabel(paths[0])}`;
  return { ...learned, concepts: learned.concepts.map((top) => ({ ...top, name })) };
}

/** The paths of the data that end most like the way to a site's subject, once it is repaired. */
function pathsOf(site: Site, repairs: readonly Relaxation[], workspace: Workspace): SummaryPath[] {
  const collection = workspace.collection();
  const paths = collection ? namedPaths(collection) : [];
  const trail = trailOf(site).map((name) => repairs.find(({ from }) => from === name)?.to ?? name);
  for (const start of trail.keys()) {
    const ending = trail.slice(start).join("/");
    const matching = paths.filter((path) => matchedSteps(path, ending) > 0);
    if (matching.length > 0) return matching;
  }
  return [];
}
