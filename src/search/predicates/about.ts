// about(): BM25 over the keywords, and over the pairs that are neighbours in the query.
// As in BM25F, a word in an element's own heading counts twice.
import { entryOf } from "../../hierarchy/caching.js";
import type { NodeId, SummaryPath } from "../../tree/tree.js";
import { combined, nodesInAny, scaledScore, type Matches, type Score } from "../algebra/matches.js";
import { UNMET } from "../algebra/operators.js";
import type { Context } from "../context.js";
import type { Scope } from "../structure/route.js";
import { halfCount, saturation } from "../words/bm25.js";
import { indexIn, intersection, seek, union } from "../words/lists.js";
import type { WordIndex } from "../words/word-index.js";
import { Finder, type Found } from "./finder.js";
import { keyOf, type Keyword } from "./keywords.js";
import { NEARNESSES, pairCount } from "./nearness.js";

/** A keyword as the nodes have it. Repeats in the query add to its weight. */
interface Weighed extends Found {
  readonly label: string;
  readonly sign: Keyword["sign"];
  /** By tag. */
  readonly rarities: readonly number[];
  weight: number;
}

interface Pair {
  readonly first: Weighed;
  readonly second: Weighed;
  readonly weight: number;
  /** Those that have both, however far apart: so a rarity is known before any position is read. */
  readonly nodes: Int32Array;
  readonly rarities: readonly number[];
}

export function about(scope: Scope, keywords: readonly Keyword[], context: Context): Matches {
  const layers = new Map<WordIndex, Map<string, SummaryPath[]>>();
  for (const [path, { tag }] of scope) {
    const index = context.rules.indexFor(path);
    const byTag = entryOf(layers, index, () => new Map<string, SummaryPath[]>());
    entryOf(byTag, tag, (): SummaryPath[] => []).push(path);
  }
  const lists = Array.from(layers, ([index, byTag]) => {
    const matches = new About(new Finder(index, [...byTag.values()], context), keywords);
    for (const { occurrences } of matches.wanted) context.sought.push(occurrences);
    return matches;
  });
  return combined("sum", lists, nodesInAny(lists));
}

class About implements Matches {
  readonly nodes: Int32Array;
  readonly ceilings: Float64Array;
  readonly wanted: readonly Weighed[];
  private readonly signed: readonly Weighed[];
  private readonly pairs: Pair[] = [];

  constructor(
    private readonly finder: Finder,
    keywords: readonly Keyword[],
  ) {
    const distinct = new Map<string, Weighed>();
    let first: Weighed | undefined;
    for (const keyword of keywords) {
      const { words, sign, weight, chained } = keyword;
      const key = `${sign} ${words.map(keyOf).join()}`;
      const second = entryOf(distinct, key, () => this.lookUp(keyword));
      second.weight += weight;
      if (first && chained && first !== second) {
        const nodes = intersection(first.nodes, second.nodes);
        this.pairs.push({ first, second, weight, nodes, rarities: finder.rarities(nodes) });
      }
      first = chained ? second : undefined;
    }
    this.wanted = [...distinct.values()].filter(({ sign }) => sign !== "-");
    this.signed = [...distinct.values()].filter(({ sign }) => sign);
    this.nodes = union(this.wanted.map(({ nodes }) => nodes));
    this.ceilings = this.estimate();
  }

  scoreAt(index: number): Score {
    const node = this.nodes[index];
    const tag = this.finder.tagOf(node);
    const length = this.finder.lengthOf(node);
    const population = this.finder.populations[tag];
    const half = halfCount(population, length);
    const parts = [
      ...this.wanted.flatMap((keyword) => keywordScore(keyword, node, tag, half)),
      ...this.pairs.flatMap((pair) => pairScores(pair, node, tag, half)),
    ];
    let score: Score = {
      value: parts.reduce((total, { value }) => total + value, 0),
      describe: () =>
        `BM25 at length ${length}, against a mean of ${population.meanLength.toFixed(1)}`,
      parts,
    };
    for (const keyword of this.signed) {
      if (!defies(keyword, node)) continue;
      const { sign, label } = keyword;
      score = scaledScore(score, UNMET, () => `${sign === "+" ? "lacks +" : "has -"}${label}`);
    }
    return score;
  }

  private lookUp({ words, sign }: Keyword): Weighed {
    const found = this.finder.find(words);
    const text = words.map(({ spelling }) => spelling).join(" ");
    const label = words.length > 1 ? `"${text}"` : text;
    return { ...found, label, sign, rarities: this.finder.rarities(found.nodes), weight: 0 };
  }

  /** As `scoreAt`, and in its order so that rounding agrees; but as if every pair were adjacent. */
  private estimate(): Float64Array {
    const { nodes, finder } = this;
    const ceilings = new Float64Array(nodes.length);
    const tags = new Int32Array(nodes.length);
    const halves = new Float64Array(nodes.length);
    for (let at = 0; at < nodes.length; at++) {
      tags[at] = finder.tagOf(nodes[at]);
      halves[at] = halfCount(finder.populations[tags[at]], finder.lengthOf(nodes[at]));
    }
    for (const { nodes: holders, counts, inHeading, rarities, weight } of this.wanted) {
      for (let i = 0, at = 0; i < holders.length; i++) {
        at = seek(nodes, holders[i], at);
        ceilings[at] +=
          weight * rarities[tags[at]] * saturation(counts[i] + inHeading[i], halves[at]);
      }
    }
    for (const pair of this.pairs) {
      let at = 0;
      for (const node of pair.nodes) {
        at = seek(nodes, node, at);
        const worth =
          pair.weight * pair.rarities[tags[at]] * saturation(mostPairs(pair, node), halves[at]);
        for (const { weight } of NEARNESSES) ceilings[at] += worth * weight;
      }
    }
    for (const keyword of this.signed) {
      for (let at = 0; at < nodes.length; at++)
        if (defies(keyword, nodes[at])) ceilings[at] *= UNMET;
    }
    return ceilings;
  }
}

function keywordScore(keyword: Weighed, node: NodeId, tag: number, half: number): Score[] {
  const { nodes, counts, inHeading, label, weight, rarities } = keyword;
  const at = indexIn(nodes, node);
  if (at < 0) return [];
  const describe = (): string =>
    `${label}: ${counts[at]}×${inHeading[at] > 0 ? ` (${inHeading[at]} in its heading)` : ""}, ` +
    `rarity ${rarities[tag].toFixed(2)}${weight === 1 ? "" : `, weight ${Number(weight.toPrecision(2))}`}`;
  return [
    { value: weight * rarities[tag] * saturation(counts[at] + inHeading[at], half), describe },
  ];
}

function pairScores(pair: Pair, node: NodeId, tag: number, half: number): Score[] {
  if (indexIn(pair.nodes, node) < 0) return [];
  const { first, second } = pair;
  const [ours, theirs] = [first.occurrences.within(node), second.occurrences.within(node)];
  return NEARNESSES.flatMap((nearness) => {
    const found = pairCount(ours, first.occurrences.width, theirs, nearness);
    const count = Math.min(found, mostPairs(pair, node));
    if (count === 0) return [];
    return {
      value: pair.weight * pair.rarities[tag] * saturation(count, half) * nearness.weight,
      describe: () => `${first.label} ${nearness.relation} ${second.label}: ${count}×`,
    };
  });
}

function mostPairs({ first, second }: Pair, node: NodeId): number {
  return Math.min(
    first.counts[indexIn(first.nodes, node)],
    second.counts[indexIn(second.nodes, node)],
  );
}

function defies({ nodes, sign }: Weighed, node: NodeId): boolean {
  const has = indexIn(nodes, node) >= 0;
  return sign === "-" ? has : !has;
}
