// The path summary, worked out by the server in one pass.
import { KnownNode } from "../nodes.js";
import { RemotePath } from "../paths.js";
import { mismatch, STEP, type Part, type Reply } from "../request.js";

export interface Summary {
  /** By their numbers. The first is that of the documents. */
  readonly paths: RemotePath[];
  readonly documents: { readonly node: KnownNode; readonly uri: string }[];
}

/** For each path below `$parents`: its first node, then the items that `readPaths` takes. */
const PATHS = `declare function local:paths($parents as node()*) as item()* {
  let $nodes := for $n in $parents return ($n/@*, $n/node())
  let $steps := for $n in $nodes return local:step($n)
  let $distinct := distinct-values($steps)
  return (
    string(count($distinct)),
    for $step in $distinct
    let $same := for $i in index-of($steps, $step) return $nodes[$i]
    let $few := subsequence($same, 1, 8)
    return (
      $same[1],
      concat(count($same), " ", $step),
      if ($few/*) then "Infinity" else string(max(for $n in $few return string-length($n))),
      if ($same[1] instance of element()) then local:paths($same) else "0"
    )
  )
};`;

/** The documents; the paths; and the paths' positions in that list, in order of first occurrence. */
const SUMMARY = `let $documents := collection()/.
let $found := local:paths($documents)
let $firsts := $found[. instance of node()]
return (
  string(count($documents)),
  for $d in $documents return string(document-uri($d)),
  $found[not(. instance of node())],
  for $first in $firsts/., $other at $i in $firsts where $other is $first return string($i)
)`;

function readPaths(parent: RemotePath, reply: Reply, listed: RemotePath[]): void {
  for (let left = reply.number(); left > 0; left--) {
    const [count, step] = reply.numbered();
    const path = new RemotePath(parent, step, count, Number(reply.text()));
    listed.push(path);
    readPaths(path, reply, listed);
  }
}

/** Fills `summary`, which starts empty. */
export function summaryPart({ paths, documents }: Summary): Part {
  const read = (reply: Reply): void => {
    const root = new RemotePath(undefined, "", reply.number(), Infinity);
    const uris: string[] = [];
    while (uris.length < root.count) uris.push(reply.text());
    const listed = [root];
    readPaths(root, reply, listed);
    paths.push(root);
    while (paths.length < listed.length) {
      const path = listed.at(reply.number());
      if (!path?.parent || path.id > 0) throw mismatch();
      path.id = paths.push(path) - 1;
    }
    root.nodes = uris.map((uri, place) => {
      const node = Object.assign(new KnownNode(root, undefined, place + 1), { place });
      documents.push({ node, uri });
      return node;
    });
  };
  return { prolog: [STEP, PATHS], expr: SUMMARY, read };
}
