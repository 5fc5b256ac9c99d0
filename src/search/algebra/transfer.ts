// Hands scores from node to node: up to an ancestor, down to a descendant, or along a link.
import { nodePath } from "../../tree/location.js";
import type { Collection, NodeId } from "../../tree/tree.js";
import { IntList } from "../words/lists.js";
import { scaledScore, type Matches, type Score } from "./matches.js";

/** Offers are collected, and then each node takes the best that it was made. */
export class Transfer {
  private readonly takers = new IntList();
  private readonly givers = new IntList();
  private readonly factors: number[] = [];

  constructor(
    private readonly collection: Collection,
    private readonly source: Matches,
  ) {}

  /** `taker` may have `factor` times the score at `index` of the source. */
  offer(taker: NodeId, index: number, factor: number): void {
    if (factor === 0) return;
    this.takers.push(taker);
    this.givers.push(index);
    this.factors.push(factor);
  }

  /** `relation` and the giver's path explain a score; `discount` explains a factor. */
  best(relation: string, discount: string): Matches {
    const { source, factors, collection } = this;
    const [takers, givers] = [this.takers.view(), this.givers.view()];
    const ceilingOf = (offer: number): number => source.ceilings[givers[offer]] * factors[offer];
    const offers = factors.map((_, offer) => offer).sort((a, b) => takers[a] - takers[b]);
    const nodes = new IntList();
    const firstOffers = new IntList();
    const ceilings = new Float64Array(offers.length);
    offers.forEach((offer, at) => {
      if (at === 0 || takers[offer] !== takers[offers[at - 1]]) {
        nodes.push(takers[offer]);
        firstOffers.push(at);
      }
      ceilings[nodes.length - 1] = Math.max(ceilings[nodes.length - 1], ceilingOf(offer));
    });
    firstOffers.push(offers.length);

    const scoreOf = (offer: number): Score => {
      const given = source.scoreAt(givers[offer]);
      const describe = (): string =>
        `${relation} ${nodePath(collection, source.nodes[givers[offer]])}`;
      const score = { value: given.value, describe, parts: [given] };
      return scaledScore(score, factors[offer], () => discount);
    };
    const scoreAt = (index: number): Score => {
      const [first, ...rest] = offers
        .slice(...firstOffers.view().subarray(index, index + 2))
        .sort((a, b) => ceilingOf(b) - ceilingOf(a));
      let best = scoreOf(first);
      for (const offer of rest) {
        if (ceilingOf(offer) <= best.value) break;
        const score = scoreOf(offer);
        if (score.value > best.value) best = score;
      }
      return best;
    };
    return { nodes: nodes.view(), ceilings: ceilings.subarray(0, nodes.length), scoreAt };
  }
}
