// One search over one collection.
import { cached, oncePer } from "../collections/maps.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import {
  leavesOf,
  type Call,
  type Filter,
  type Junction,
  type Path,
  type Request,
  type SearchQuery,
} from "../model/search/query.js";
import type { Collection, NodeId } from "../tree/tree.js";
import type { Matches } from "./algebra/matches.js";
import { ranked, withoutOverlap, type Ranked } from "./algebra/ranking.js";
import type { Context } from "./context.js";
import { Evaluator } from "./evaluate.js";
import { expanded, FEEDBACK_HITS, relevanceModel } from "./feedback.js";
import { isAbout } from "./predicates/calls.js";
import { keywordsOf, type Keyword } from "./predicates/keywords.js";
import { snippetOf, type Snippet } from "./snippet.js";
import { TagRules, type RuleTable } from "./structure/rules.js";
import { Tags } from "./structure/tags.js";

export interface SearchSettings extends Pick<
  Context,
  "match" | "predicates" | "warn" | "checkTime"
> {
  readonly hierarchies: readonly Hierarchy[];
  readonly rules: RuleTable;
  readonly expand?: boolean;
  /** Keeps hits that hold one another. */
  readonly overlap?: boolean;
}

const rulesIn = oncePer<Collection, Map<string, TagRules>>(() => new Map());

/** `words` → `//*[about(., words)]` */
function requestOf({ body }: SearchQuery): Request {
  if (body.kind !== "content") return body;
  const filter: Call = { kind: "call", name: "about", path: [], terms: body.terms };
  return { kind: "path", steps: [{ axis: "descendant", node: "element", names: ["*"], filter }] };
}

export class SearchRun {
  /** The words that feedback weighed in. */
  readonly expansion: readonly string[] = [];
  private readonly context: Context;
  private readonly matches: Matches;

  constructor(
    query: SearchQuery,
    collection: Collection,
    private readonly settings: SearchSettings,
  ) {
    const rules = cached(
      rulesIn(collection),
      JSON.stringify(settings.rules),
      () => new TagRules(collection, settings.rules),
    );
    rules.warnings.forEach((warning) => settings.warn(warning));
    const tags = new Tags(rules, settings.hierarchies);
    const expansions = new Map<Call, Keyword[]>();
    const request = requestOf(query);
    this.context = { ...settings, collection, rules, tags, expansions, sought: [] };
    this.matches = new Evaluator(this.context).request(request);
    if (!settings.expand) return;

    const model = relevanceModel(this.best(FEEDBACK_HITS), this.context);
    for (const call of this.targetAbouts(request)) {
      expansions.set(call, expanded(keywordsOf(call.terms, settings.warn), model));
    }
    if (expansions.size === 0) return;
    this.expansion = model.map(({ spelling }) => spelling);
    this.context = { ...this.context, sought: [] };
    this.matches = new Evaluator(this.context).request(request);
  }

  /** How many nodes match at all, overlapping ones included. */
  get total(): number {
    return this.matches.nodes.length;
  }

  /** Best first, scored as they are asked for. */
  *hits(minScore = 0): Iterable<Ranked> {
    const all = ranked(this.matches, this.context);
    for (const hit of this.settings.overlap ? all : withoutOverlap(all, this.context.collection)) {
      if (hit.score.value < minScore) return;
      yield hit;
    }
  }

  best(limit: number, minScore?: number): Ranked[] {
    const hits: Ranked[] = [];
    for (const hit of limit > 0 ? this.hits(minScore) : []) if (hits.push(hit) === limit) break;
    return hits;
  }

  snippet(node: NodeId): Snippet {
    return snippetOf(node, this.context);
  }

  /** The calls of about() that say what a target should be about. */
  private targetAbouts(request: Request): Call[] {
    return leavesOf<Path>(request)
      .flatMap(({ steps }) => steps[steps.length - 1].filter ?? [])
      .flatMap(leavesOf<Exclude<Filter, Junction<Filter>>>)
      .filter((leaf) => leaf.kind === "call")
      .filter((call) => isAbout(call, this.context) && call.terms.some(({ sign }) => sign !== "-"));
  }
}
