// What statistics ask of single nodes, answered by the server.
import type { RemotePath, SampleKind } from "../paths.js";
import { prologFor, variableOf, type Part } from "../request.js";

const ITEM_BY_KIND: Record<SampleKind, string> = {
  value: "string($n)",
  // Blank is what JavaScript's trim() takes it to be.
  hasText: `string(some $t in $n/text() satisfies matches($t, "[^\\s\\p{Z}&#xFEFF;]"))`,
  siblings: `string-join(distinct-values((
    for $s in $n/../@* return concat("@", local-name($s)),
    for $s in $n/../* return local-name($s))), " ")`,
};

export function samplesPart(kind: SampleKind, path: RemotePath, places: readonly number[]): Part {
  const declaration = `declare function local:sample-${kind}($nodes as node()*, $places as xs:integer*) as xs:string* {
  for $i in $places let $n := exactly-one($nodes[$i + 1]) return ${ITEM_BY_KIND[kind]}
};`;
  return {
    prolog: [...prologFor(path), declaration],
    expr: `local:sample-${kind}(${variableOf(path)}, (${places.join()}))`,
    read(reply) {
      for (const place of places) path.samples[kind].set(place, reply.text());
    },
  };
}
