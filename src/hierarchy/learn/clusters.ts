// Average-linkage clustering, flattened into a few levels with names that say what they hold.
import type { Concept } from "../hierarchy.js";

interface Cluster {
  /** Indexes of the terms under it, ascending. */
  readonly terms: readonly number[];
  readonly parts: readonly Cluster[];
  /** How many halvings its likeness is below 1. Merges in one band make one concept. */
  readonly band: number;
}

const NAMED_TERMS = 2;
const LONGEST_NAMED_TERM = 40;

/**
 * Groups `terms`, given the commonest first, for as long as two groups have a mean likeness of
 * `least` or more. A term that is like no other becomes an empty top concept.
 */
export function clusterTerms(
  terms: readonly string[],
  likeness: (a: number, b: number) => number,
  least: number,
): Concept[] {
  const table = terms.map(() => new Float64Array(terms.length));
  for (let a = 0; a < terms.length; a++) {
    for (let b = 0; b < a; b++) table[a][b] = table[b][a] = likeness(b, a);
  }
  const clusters = new Map<number, Cluster>(
    terms.map((_, at) => [at, { terms: [at], parts: [], band: -1 }]),
  );
  const finished: Cluster[] = [];

  // Following nearest neighbours until two choose each other finds every merge in quadratic time.
  const chain: number[] = [];
  while (clusters.size > 0) {
    if (chain.length === 0) chain.push(clusters.keys().next().value as number);
    const tip = chain[chain.length - 1];
    const previous = chain.at(-2);
    let nearest = previous ?? tip;
    for (const other of clusters.keys())
      if (table[tip][other] > table[tip][nearest]) nearest = other;

    const [a, b] = [clusters.get(tip), clusters.get(nearest)] as [Cluster, Cluster];
    if (table[tip][nearest] < least) {
      finished.push(a);
      clusters.delete(tip);
      chain.pop();
    } else if (nearest === previous) {
      clusters.set(nearest, merged(a, b, table[tip][nearest]));
      clusters.delete(tip);
      chain.length -= 2;
      const share = a.terms.length / (a.terms.length + b.terms.length);
      for (const other of clusters.keys()) {
        const mean = share * table[tip][other] + (1 - share) * table[nearest][other];
        if (other !== nearest) table[nearest][other] = table[other][nearest] = mean;
      }
    } else chain.push(nearest);
  }
  return finished
    .sort((a, b) => b.terms.length - a.terms.length || a.terms[0] - b.terms[0])
    .map((cluster) => conceptOf(cluster, terms));
}

function merged(a: Cluster, b: Cluster, likeness: number): Cluster {
  const band = Math.max(0, Math.floor(-Math.log2(likeness)));
  return {
    band,
    terms: [...a.terms, ...b.terms].sort((x, y) => x - y),
    parts: [a, b].flatMap((part) => (part.band >= band ? part.parts : part)),
  };
}

function conceptOf(cluster: Cluster, terms: readonly string[]): Concept {
  const parts = cluster.parts.toSorted((a, b) => a.terms[0] - b.terms[0]);
  return {
    name: nameFor(cluster.terms.map((at) => terms[at])),
    members: parts.filter((part) => part.terms.length === 1).map((part) => terms[part.terms[0]]),
    children: parts.filter((part) => part.terms.length > 1).map((part) => conceptOf(part, terms)),
  };
}

/** `VLDB, ICDE and 4 more`. */
function nameFor(terms: readonly string[]): string {
  if (terms.length === 1) return terms[0];
  const named = terms
    .slice(0, terms.length > NAMED_TERMS + 1 ? NAMED_TERMS : undefined)
    .map(shortened);
  const last = named.length < terms.length ? `${terms.length - named.length} more` : named.pop();
  return `${named.join(", ")} and ${last}`;
}

function shortened(term: string): string {
  const characters = [...term];
  if (characters.length <= LONGEST_NAMED_TERM) return term;
  return `${characters
    .slice(0, LONGEST_NAMED_TERM - 1)
    .join("")
    .trimEnd()}…`;
}
