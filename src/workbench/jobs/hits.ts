import { search } from "../../library/search.js";
import type { Workspace } from "../../library/workspace.js";
import type { SearchReply } from "../replies.js";
import type { Request } from "../requests.js";
import type { Bounds } from "./desk.js";
import { clipper, onPage } from "./paging.js";

export async function hitsFor(
  request: Request<"search">,
  workspace: Workspace,
  bounds: Bounds,
): Promise<SearchReply> {
  const { query, language, offset, limit } = request;
  // `total` counts overlapping hits too, so only one more hit tells whether a page follows.
  const result = await search(workspace, query, { language, limit: offset + limit + 1, ...bounds });
  return {
    ...result,
    hits: Array.from(onPage(result.hits, request), clipper(request)),
    bestScore: result.hits.at(0)?.score ?? 0,
    hasMore: result.hits.length > offset + limit,
  };
}
