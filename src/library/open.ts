import type { Limits } from "../errors/limits.js";
import type { Query } from "../model/query.js";
import type { SearchLanguage, SearchQuery } from "../model/search/query.js";
import { badArgument, checkQueryOptions, checkWhole, limitsWith } from "./arguments.js";
import { Execution, inSource, parseSource, type Source } from "./execution.js";
import { checkSignal, interruptible } from "./interruptible.js";
import { searchQueryOf } from "./search-query.js";
import type { Database, Input, OpenOptions, QueryOptions, Result } from "./types.js";
import { openWorkspace, type Workspace } from "./workspace.js";

/** Loads documents, for any number of queries. */
export async function open(
  inputs: Input | readonly Input[],
  options: OpenOptions = {},
): Promise<Database> {
  const { baseDirectory, signal } = options;
  const access =
    baseDirectory === undefined ? undefined : { folder: baseDirectory, anywhere: false };
  try {
    return databaseOf(await openWorkspace([inputs].flat(), options, access));
  } finally {
    checkSignal(signal);
  }
}

export function databaseOf(workspace: Workspace): Database {
  return {
    query: (text, options) => query(workspace, text, options),
    session({ maxItems } = {}) {
      checkWhole("maxItems", maxItems, 0);
      const session = import("./session.js").then(
        ({ IncrementalSession }) => new IncrementalSession(workspace, maxItems),
      );
      return { run: async (text, options) => (await session).run(text, options) };
    },
    search: async (text, options) => (await import("./search.js")).search(workspace, text, options),
  };
}

interface ParseOptions<Language> {
  readonly language?: Language;
  readonly limits?: Partial<Limits>;
}

/** The XQR_RLX object model of a query; or, given its language, the model of a search. */
export function parse(text: string, options?: ParseOptions<"rlxquery">): Query;
export function parse(text: string, options: ParseOptions<SearchLanguage>): SearchQuery;
export function parse(
  text: string,
  { language = "rlxquery", limits }: ParseOptions<"rlxquery" | SearchLanguage> = {},
): Query | SearchQuery {
  return language === "rlxquery"
    ? sourceOf(text, limitsWith(limits)).query
    : searchQueryOf(text, language, limitsWith(limits));
}

function sourceOf(text: string, limits: Limits): Source {
  if (typeof text !== "string") throw badArgument("A query is a string.");
  return parseSource(text, limits);
}

async function query(
  workspace: Workspace,
  text: string,
  options: QueryOptions = {},
): Promise<Result> {
  checkQueryOptions(options);
  const source = sourceOf(text, workspace.limits);
  const work = (deadline: number | undefined): Result => {
    const execution = new Execution(workspace, source.query, options, deadline);
    return { answers: [...execution.publicAnswers()], ...execution.summary() };
  };
  try {
    return await (workspace.mediate?.(source.query, work, options) ?? interruptible(work, options));
  } catch (error) {
    throw inSource(error, source);
  }
}
