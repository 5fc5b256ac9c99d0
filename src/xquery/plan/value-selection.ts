// //book[year = 2001]  →  the parents of the nodes at /bib/book/year whose value is 2001
import type { AxisStep, Expr } from "../../model/expressions.js";
import { lowerBound } from "../../tree/sorted.js";
import type { Collection, NodeId, SummaryPath, ValueIndex } from "../../tree/tree.js";
import { parseDouble } from "../../text/doubles.js";
import type { Compiler } from "../compile/compiler.js";
import { ascending, type NodeIds } from "../compile/steps.js";
import { unlessError } from "../fail.js";
import type { Runtime } from "../runtime.js";
import type { Scope } from "../scope.js";
import { operandOf, type Condition } from "./conditions.js";
import { asDescent, Descent, type PathList, type Region } from "./descent.js";
import { isPlainText, matcherFor, type ValueMatcher } from "./value-matcher.js";

/** What `candidates` reach from some nodes and meets the condition; undefined if it cannot tell. */
export type Selection = (tree: Collection, from: NodeIds, scope: Scope) => NodeIds | undefined;

/** Undefined unless the condition's key is the candidate, or a plain path down from it. */
export function compileSelection(
  candidates: Descent,
  condition: Condition,
  isCandidate: (expr: Expr) => boolean,
  compiler: Compiler,
): Selection | undefined {
  const { runtime } = compiler;
  const { key, operator, probe, isValueComparison } = condition;
  const { start, steps } = asDescent(key) ?? { start: key, steps: [] };
  if (!isCandidate(start) || (isValueComparison && !reachesAtMostOne(steps))) return undefined;
  const keys = new Descent(steps, runtime);
  const runProbe = compiler.run(probe);
  return (tree, from, scope) => {
    const probes = unlessError(() => operandOf(condition, runProbe(scope)));
    if (isValueComparison && !probes?.every(isPlainText)) return undefined;
    const matcher = probes && matcherFor(operator, probes, runtime);
    if (!matcher) return undefined;
    const found: NodeId[] = [];
    for (const region of candidates.regions(tree, from)) {
      for (const { path } of candidates.lists(region.path)) {
        for (const list of keys.lists(path)) {
          // The values of these are strings, which do not compare as untyped values do.
          if (list.path.kind === "comment" || list.path.kind === "processing-instruction")
            return undefined;
          const first = found.length;
          addMatches(found, list, region, matcher, runtime);
          for (let up = list.path.depth - path.depth; up > 0; up--) {
            for (let i = first; i < found.length; i++) found[i] = tree.parent(found[i]);
          }
        }
      }
    }
    return ascending(found);
  };
}

function reachesAtMostOne(steps: readonly AxisStep[]): boolean {
  return steps.every(
    ({ axis, test }) =>
      axis === "attribute" &&
      test.kind === "name-test" &&
      test.local !== undefined &&
      test.uri !== undefined,
  );
}

/** How much has been read at a path without its index, over all queries. */
const scanned = new WeakMap<SummaryPath, { nodes: number; characters: number }>();

/** Fewer nodes are read more quickly than they are looked up. */
const FEWEST_WORTH_LOOKUP = 16;
/** How many values a byte search passes over in the time that reading one node takes. */
const VALUES_SEARCHED_PER_NODE = 4;
/** Longer values seldom repeat, so testing each distinct one saves nothing. */
const LONGEST_REPEATING_VALUE = 40;

function addMatches(
  found: NodeId[],
  list: PathList,
  region: Region,
  matcher: ValueMatcher,
  runtime: Runtime,
): void {
  const { path, nodes } = list;
  const sifted = matcher.parts && path.collection.remote?.nodesContaining(path, matcher.parts);
  if (sifted) {
    const within = sifted.subarray(lowerBound(sifted, region.from), lowerBound(sifted, region.to));
    for (const node of within)
      if (matcher.test(path.collection.stringValue(node))) found.push(node);
    return;
  }
  const start = list.seek(region.from);
  const end = list.seek(region.to);
  const isLong = end - start >= FEWEST_WORTH_LOOKUP;
  const index = isLong ? indexIfItPays(path, matcher) : undefined;
  if (index && addIndexed(found, index, region, end - start, matcher, runtime)) return;
  let characters = 0;
  for (let i = start; i < end; i++) {
    runtime.tick();
    const text = path.collection.stringValue(nodes[i]);
    characters += text.length;
    if (matcher.test(text)) found.push(nodes[i]);
  }
  runtime.tick();
  if (!isLong) return;
  runtime.shortcuts.add("value-scan");
  const before = scanned.get(path) ?? { nodes: 0, characters: 0 };
  scanned.set(path, {
    nodes: before.nodes + end - start,
    characters: before.characters + characters,
  });
}

/** An index costs about one scan of its path, so it is built once scans have cost as much. */
function indexIfItPays(path: SummaryPath, matcher: ValueMatcher): ValueIndex | undefined {
  if (path.collection.hasValuesAt?.(path)) return path.collection.valuesAt(path);
  const read = scanned.get(path);
  if (!read || read.nodes < path.count) return undefined;
  const pays = matcher.lookUp ?? read.characters / read.nodes <= LONGEST_REPEATING_VALUE;
  return pays ? path.collection.valuesAt(path) : undefined;
}

/** False, and adds nothing, if reading the `scanLength` nodes of the region is quicker. */
function addIndexed(
  found: NodeId[],
  index: ValueIndex,
  region: Region,
  scanLength: number,
  matcher: ValueMatcher,
  runtime: Runtime,
): boolean {
  if (matcher.readsAllValues && index.size > VALUES_SEARCHED_PER_NODE * scanLength) return false;
  const idLists =
    matcher.lookUp?.(index) ??
    (2 * index.size <= scanLength ? [passing(index, matcher.test)] : undefined);
  if (!idLists || idLists.reduce((sum, ids) => sum + ids.length, 0) > scanLength) return false;
  runtime.shortcuts.add("value-index");
  for (const ids of idLists) {
    for (let i = 0; i < ids.length; i++) {
      const nodes = index.nodes(ids[i]);
      let next = lowerBound(nodes, region.from);
      while (next < nodes.length && nodes[next] < region.to) found.push(nodes[next++]);
    }
    runtime.tick(1 + found.length);
  }
  if (matcher.isNumeric) reportNonNumber(index, region, runtime);
  return true;
}

function passing(index: ValueIndex, test: (text: string) => boolean): number[] {
  const ids = [];
  for (let id = 0; id < index.size; id++) if (test(index.value(id))) ids.push(id);
  return ids;
}

const nonNumbers = new WeakMap<ValueIndex, readonly number[]>();

/** Gives the warning that a scan of the region would have given. */
function reportNonNumber(index: ValueIndex, { from, to }: Region, runtime: Runtime): void {
  if (runtime.hasMetNonNumber || index.numeric().ids.length === index.size) return;
  const ids = nonNumbers.get(index) ?? passing(index, (text) => parseDouble(text) === undefined);
  nonNumbers.set(index, ids);
  const id = ids.find(
    (each) => lowerBound(index.nodes(each), from) < lowerBound(index.nodes(each), to),
  );
  if (id !== undefined) runtime.onNonNumber(index.value(id));
}
