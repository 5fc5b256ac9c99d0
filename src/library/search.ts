// One search on one workspace.
import { excerptAt, RlxError } from "../errors/error.js";
import type { SearchQuery } from "../model/search/query.js";
import type { Score } from "../search/algebra/matches.js";
import type { Ranked } from "../search/algebra/ranking.js";
import { INTERPRETATIONS, type CustomPredicate } from "../search/context.js";
import { SearchRun } from "../search/run.js";
import { checkedRules } from "../search/structure/rules.js";
import { documentOf, nodePath } from "../tree/location.js";
import type { Collection, NodeId } from "../tree/tree.js";
import { serialize } from "../xml/serialize.js";
import { checkHeap } from "../xquery/growth.js";
import { badArgument, checkQueryOptions } from "./arguments.js";
import { checkTime, interruptible } from "./interruptible.js";
import { searchQueryOf } from "./search-query.js";
import type { Hit, Item, ScoreExplanation, SearchOptions, SearchResult } from "./types.js";
import type { Workspace } from "./workspace.js";

const DEFAULT_LIMIT = 10;
const STEPS_PER_HEAP_CHECK = 256;

export async function search(
  workspace: Workspace,
  text: string,
  options: SearchOptions = {},
): Promise<SearchResult> {
  checkOptions(options);
  const query = searchQueryOf(text, options.language, workspace.limits);
  return interruptible(
    (deadline) => new Search(workspace, { text, query }, options, deadline).result(),
    options,
  );
}

function checkOptions({ limit, timeout, minScore = 0, match, predicates }: SearchOptions): void {
  checkQueryOptions({ limit, timeout });
  if (!(minScore >= 0)) throw badArgument("minScore must be a number, 0 or more.");
  if (match !== undefined && !INTERPRETATIONS.includes(match)) {
    throw badArgument('match must be "strict" or "vague".');
  }
  if (Object.values(predicates ?? {}).some((each) => typeof each !== "function")) {
    throw badArgument("Each of the predicates must be a function.");
  }
}

export class Search {
  readonly collection: Collection;
  private readonly run: SearchRun;
  private readonly remarks = new Set<string>();

  /** At `deadline`, a time as `Date.now()` gives it, work stops with RLX_TIMEOUT. */
  constructor(
    private readonly workspace: Workspace,
    private readonly source: { readonly text: string; readonly query: SearchQuery },
    private readonly options: SearchOptions,
    deadline?: number,
  ) {
    const collection = workspace.collection();
    if (!collection) {
      throw new RlxError("RLX_USAGE", "There is nothing to search.", {
        hint: "Name the files or folders after the query.",
      });
    }
    this.collection = collection;
    const predicates = Object.entries(options.predicates ?? {}).map(
      ([name, test]): [string, CustomPredicate] => [
        name,
        (node, words) => Number(test(asItem(placeOf(collection, node), collection, node), words)),
      ],
    );
    try {
      this.run = new SearchRun(source.query, collection, {
        ...options,
        hierarchies: workspace.hierarchies.all,
        rules: checkedRules(options.rules ?? {}),
        predicates: new Map(predicates),
        warn: (message) => void this.remarks.add(message),
        checkTime: watchdog(deadline, workspace),
      });
    } catch (error) {
      if (!(error instanceof RlxError && error.position)) throw error;
      throw error.completed({ excerpt: excerptAt(source.text, error.position) });
    }
  }

  /** Without those of loading. */
  get warnings(): string[] {
    return [...this.remarks];
  }

  /** Every hit, best first. */
  ranking(): Iterable<Ranked> {
    return this.run.hits(this.options.minScore);
  }

  result(): SearchResult {
    const { run, options } = this;
    const hits = run.best(options.limit ?? DEFAULT_LIMIT, options.minScore);
    return {
      hits: hits.map((hit, index) => this.publicHit(hit, index + 1)),
      total: run.total,
      language: this.source.query.language,
      ...(options.expand && { expansion: run.expansion }),
      warnings: [...this.workspace.warnings, ...this.remarks],
    };
  }

  private publicHit({ node, score }: Ranked, rank: number): Hit {
    const { collection, run, options } = this;
    const hit = { rank, score: score.value, ...placeOf(collection, node), ...run.snippet(node) };
    return asItem(
      options.explain ? { ...hit, explanation: explained(score) } : hit,
      collection,
      node,
    );
  }
}

const ORIGIN = Symbol("origin");

interface HasOrigin {
  readonly [ORIGIN]: readonly [Collection, NodeId];
}

// A hit may be a whole document, so these are not made until they are read.
const LAZY_FIELDS = {
  xml: {
    get(this: HasOrigin): string {
      return serialize(...this[ORIGIN]);
    },
  },
  text: {
    get(this: HasOrigin): string {
      const [collection, node] = this[ORIGIN];
      return collection.stringValue(node);
    },
  },
};

function placeOf(collection: Collection, node: NodeId): Pick<Hit, "file" | "path"> {
  const { file } = documentOf(collection, node);
  const path = nodePath(collection, node);
  return file === undefined ? { path } : { file, path };
}

/** `fields`, with those of an item that JSON leaves out. */
function asItem<Fields extends object>(
  fields: Fields,
  collection: Collection,
  node: NodeId,
): Fields & Item {
  Object.defineProperty(fields, ORIGIN, { value: [collection, node] });
  if (collection.nativeNode)
    Object.defineProperty(fields, "node", { value: collection.nativeNode(node) });
  return Object.defineProperties(fields, LAZY_FIELDS) as Fields & Item;
}

function explained({ value, describe, parts = [] }: Score): ScoreExplanation {
  return { value, description: describe(), parts: parts.map(explained) };
}

/** To call at each step of the work: it throws when time or memory runs out. */
function watchdog(deadline: number | undefined, workspace: Workspace): () => void {
  let steps = 0;
  return () => {
    if (++steps % STEPS_PER_HEAP_CHECK === 0) checkHeap();
    checkTime(deadline, workspace);
  };
}
