// All the nodes of one path: where they are, and what values they have.
import type { KnownNode } from "../nodes.js";
import type { RemotePath } from "../paths.js";
import {
  axisOf,
  mismatch,
  prologFor,
  testOf,
  variableOf,
  wholeNumber,
  type Part,
  type Reply,
} from "../request.js";

/** With so many parents to a node, it is shorter to number the parents that have one. */
const SPARSE = 6;

/**
 * One item: for each parent in turn, its children's ordinals, as `2 4,,2`. Where few parents have
 * any, only those, each after its position: `1:2 4,3:2`. The parents' column must be read first.
 */
export function columnPart(path: RemotePath, parent: RemotePath): Part {
  const test = testOf(path);
  const among = path.kind === "attribute" ? "$p/@*" : "($p/@*, $p/node())";
  const ordinals = `string-join(for $n at $k in ${among} where $n/self::${test} return string($k), " ")`;
  const entry =
    path.count * SPARSE < parent.count
      ? `where $p/${axisOf(path)}::${test} return concat($i, ":", ${ordinals})`
      : `return ${ordinals}`;
  const read = (reply: Reply): void => {
    const nodes: KnownNode[] = [];
    for (const [index, text] of reply.text().split(",").entries()) {
      if (text === "") continue;
      const [list, position] = text.split(":").reverse() as [string, string?];
      const owner = parent.nodes?.[position ? wholeNumber(position) - 1 : index];
      if (!owner) throw mismatch();
      for (const ordinal of list.split(" ")) nodes.push(owner.child(wholeNumber(ordinal), path));
    }
    if (nodes.length !== path.count || nodes.some((node) => node.path !== path)) throw mismatch();
    nodes.forEach((node, place) => (node.place = place));
    path.nodes = nodes;
  };
  const expr = `string-join(for $p at $i in ${variableOf(parent)} ${entry}, ",")`;
  return { prolog: prologFor(parent), expr, read };
}

/** An item for each node. The path's own column must be read first. */
export function valuesPart(path: RemotePath): Part {
  const read = (reply: Reply): void => {
    if (reply.number() !== path.count) throw mismatch();
    for (const node of path.nodes ?? []) node.value = reply.text();
    path.hasValues = true;
  };
  const nodes = variableOf(path);
  const expr = `string(count(${nodes})), for $n in ${nodes} return string($n)`;
  return { prolog: prologFor(path), expr, read };
}
