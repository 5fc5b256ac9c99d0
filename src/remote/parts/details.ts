// More about single nodes that are already known.
import type { NamespaceBinding } from "../../model/expressions.js";
import type { KnownNode } from "../nodes.js";
import type { RemotePath } from "../paths.js";
import { mismatch, prologFor, variableOf, type Part, type Reply } from "../request.js";

export type Detail = "value" | "fields" | "content" | "namespaces";

/** An address is a place in a column, and then the ordinals that lead down from there: `7.2.1`. */
const FIND = `declare function local:down($n as node(), $ordinals as xs:string*) as node() {
  if (empty($ordinals)) then $n
  else local:down(exactly-one(($n/@*, $n/node())[xs:integer($ordinals[1])]), subsequence($ordinals, 2))
};
declare function local:find($column as node()*, $addresses as xs:string) as node()* {
  for $address in tokenize($addresses, " ")
  let $steps := tokenize($address, "[.]")
  let $i := xs:integer($steps[1]) + 1
  return local:down(exactly-one($column[$i]), subsequence($steps, 2))
};`;

/** XQuery knows only the namespaces in scope. BaseX lists them last first. */
const NAMESPACES = `declare function local:namespaces($n as element()) as xs:string {
  string-join(
    for $prefix in distinct-values((reverse(in-scope-prefixes($n)), ""))[. ne "xml"]
    let $uri := string(namespace-uri-for-prefix($prefix, $n))
    where $uri ne string($n/parent::*/namespace-uri-for-prefix($prefix, .))
    return concat($prefix, " ", $uri), "&#10;")
};`;

/** For each attribute and child element: its ordinal and step; then `=value`, unless it holds elements. */
const FIELDS = `declare function local:fields($n as node()) as xs:string* {
  string(count($n/@*) + count($n/*)),
  for $c at $k in ($n/@*, $n/node())
  where $c instance of element() or $c instance of attribute()
  return (concat($k, " ", local:step($c)), if ($c/*) then "" else concat("=", $c))
};`;

/** For each node, in document order: its number of children and its step; then its namespaces or value. */
const CONTENT = `declare function local:content($top as node()) as xs:string* {
  for $each in $top/descendant-or-self::node(), $n in ($each, $each/@*)
  return (
    concat(count($n/@*) + count($n/node()), " ", if ($n is $top) then "" else local:step($n)),
    if ($n instance of element()) then local:namespaces($n)
    else if ($n instance of document-node()) then "" else string($n)
  )
};`;

function childOf(parent: KnownNode, ordinal: number, step: string): KnownNode {
  const path = parent.path.children.get(step);
  const child = path && parent.child(ordinal, path);
  if (!child || child.path !== path) throw mismatch();
  return child;
}

function bindingsIn(text: string): NamespaceBinding[] {
  return Array.from(text.matchAll(/^([^ ]*) (.*)$/gm), ([, prefix, uri]) => ({ prefix, uri }));
}

function readFields(node: KnownNode, reply: Reply): void {
  for (let left = reply.number(); left > 0; left--) {
    const child = childOf(node, ...reply.numbered());
    const value = reply.text();
    if (value !== "") child.value = value.slice(1);
  }
  node.hasFields = true;
}

function readContent(top: KnownNode, reply: Reply): void {
  const open: { node: KnownNode; size: number; read: number }[] = [];
  do {
    const [size, step] = reply.numbered();
    const above = open.at(-1);
    const node = above ? childOf(above.node, ++above.read, step) : top;
    if (node.path.holdsNodes) node.namespaces = bindingsIn(reply.text());
    else node.value = reply.text();
    open.push({ node, size, read: 0 });
    for (let last = open.at(-1); last && last.read === last.size; last = open.at(-1)) {
      last.node.isWhole = last.node.hasFields = true;
      open.pop();
    }
  } while (open.length > 0);
}

const WAYS: Record<
  Detail,
  { call: string; prolog: readonly string[]; read: (node: KnownNode, reply: Reply) => void }
> = {
  value: { call: "string", prolog: [], read: (node, reply) => (node.value = reply.text()) },
  fields: { call: "local:fields", prolog: [FIELDS], read: readFields },
  content: { call: "local:content", prolog: [NAMESPACES, CONTENT], read: readContent },
  namespaces: {
    call: "local:namespaces",
    prolog: [NAMESPACES],
    read: (node, reply) => (node.namespaces = bindingsIn(reply.text())),
  },
};

function addressOf(node: KnownNode): { column: RemotePath; address: string } {
  const ordinals: number[] = [];
  let anchor = node;
  for (; anchor.place === undefined && anchor.parent; anchor = anchor.parent)
    ordinals.push(anchor.ordinal);
  return { column: anchor.path, address: [anchor.place, ...ordinals.reverse()].join(".") };
}

/** A part for each column that some of `nodes` are found from. */
export function detailParts(detail: Detail, nodes: Iterable<KnownNode>): Part[] {
  const { call, prolog, read } = WAYS[detail];
  const byColumn = new Map<RemotePath, Map<string, KnownNode>>();
  for (const node of nodes) {
    const { column, address } = addressOf(node);
    byColumn.set(column, (byColumn.get(column) ?? new Map<string, KnownNode>()).set(address, node));
  }
  return Array.from(byColumn, ([column, byAddress]) => ({
    prolog: [...prologFor(column), FIND, ...prolog],
    expr: `for $n in local:find(${variableOf(column)}, "${[...byAddress.keys()].join(" ")}") return ${call}($n)`,
    read(reply) {
      for (const node of byAddress.values()) read(node, reply);
    },
  }));
}
