// Turns what an attempt missed into one request, with what the next attempts are likely to miss.
import type { AxisStep } from "../model/expressions.js";
import { definitionsIn } from "../model/prolog.js";
import type { Query } from "../model/query.js";
import { findAll } from "../model/walk.js";
import { passesTest } from "../tree/node-tests.js";
import type { KnownNode } from "./nodes.js";
import { columnPart, valuesPart } from "./parts/columns.js";
import { detailParts, type Detail } from "./parts/details.js";
import { samplesPart } from "./parts/samples.js";
import { containingPart, sieveParts } from "./parts/searches.js";
import type { RemotePath } from "./paths.js";
import type { Part } from "./request.js";
import type { Wants } from "./wants.js";

/** When this share of a path's values is wanted, all are fetched: naming each costs as much. */
const MOST_SINGLE_SHARE = 0.5;
/** So also when they are wanted a few at a time, in more requests than this. */
const MOST_SINGLE_REQUESTS = 2;
/** Or when more texts than this are sought among them, as in a join. */
const MOST_SOUGHT = 16;

/** Serves one query. */
export class Planner {
  private readonly namedSteps: readonly AxisStep[];
  private readonly singleRequests = new Map<RemotePath, number>();

  constructor({ prolog, body }: Query) {
    this.namedSteps = [body, ...definitionsIn(prolog)]
      .flatMap((expr) => findAll(expr, () => true))
      .flatMap((expr) => (expr.kind === "path" ? expr.steps : []))
      .filter((step) => step.kind === "axis-step")
      .filter(({ test }) => (test.kind === "name-test" ? test.local : test.node) !== undefined);
  }

  plan(wants: Wants): { data: Part[]; statistics: Part[] } {
    const values = new Set([...wants.values, ...this.wantedInBulk(wants)]);
    const columns = new Set([...wants.columns, ...values]);
    // The query is about to go down to the fields that it names, and to read them.
    for (const path of columns) {
      if (this.isNamed(path) && path.isCheap) values.add(path);
      for (const child of path.children.values()) if (this.isNamed(child)) columns.add(child);
    }
    for (const { parent } of columns) if (parent) columns.add(parent);

    const isLeft = (detail: Detail, node: KnownNode): boolean =>
      !(detail === "value" && values.has(node.path)) && !comesWithContent(detail, node, wants);
    const data = [
      // Parents have the lower numbers, and are read first.
      ...[...columns]
        .sort((a, b) => a.id - b.id)
        .flatMap((path) => (path.parent && !path.nodes ? columnPart(path, path.parent) : [])),
      ...[...values].filter(({ hasValues }) => !hasValues).map(valuesPart),
      ...[...wants.containing].flatMap(([path, searches]) =>
        values.has(path)
          ? []
          : Array.from(searches.values(), (parts) => containingPart(path, parts)),
      ),
      ...[...wants.sieves.values()].flatMap(({ sieve, paths }, index) =>
        sieveParts(
          `sieve${index}`,
          sieve,
          [...paths].filter((path) => !values.has(path)),
        ),
      ),
      ...[...wants.details].flatMap(([detail, nodes]) =>
        detailParts(
          detail,
          [...nodes].filter((node) => isLeft(detail, node)),
        ),
      ),
    ];
    const statistics = [...wants.samples].flatMap(([kind, byPath]) =>
      [...byPath]
        .filter(([path]) => kind !== "value" || !values.has(path))
        .map(([path, places]) => samplesPart(kind, path, [...places])),
    );
    return { data, statistics };
  }

  private isNamed({ kind, name }: RemotePath): boolean {
    return this.namedSteps.some(({ test, axis }) => passesTest(test, axis, kind, name));
  }

  private wantedInBulk({ details, containing }: Wants): RemotePath[] {
    const singles = new Map<RemotePath, number>();
    for (const { path } of details.get("value") ?? [])
      singles.set(path, (singles.get(path) ?? 0) + 1);
    return [...new Set([...singles.keys(), ...containing.keys()])].filter((path) => {
      const requests = (this.singleRequests.get(path) ?? 0) + 1;
      this.singleRequests.set(path, requests);
      return (
        (singles.get(path) ?? 0) > path.count * MOST_SINGLE_SHARE ||
        requests > MOST_SINGLE_REQUESTS ||
        [...(containing.get(path)?.values() ?? [])].flat().length > MOST_SOUGHT
      );
    });
  }
}

function comesWithContent(detail: Detail, node: KnownNode, { details }: Wants): boolean {
  const content = details.get("content");
  for (let each = detail === "content" ? node.parent : node; each; each = each.parent)
    if (content?.has(each)) return true;
  return false;
}
