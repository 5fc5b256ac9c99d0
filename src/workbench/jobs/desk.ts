// Does the jobs of one thread. Its session remembers steps, so that an edit costs little.
import { RlxError } from "../../errors/error.js";
import { badArgument } from "../../library/arguments.js";
import { databaseOf } from "../../library/database.js";
import type { Session, Step } from "../../library/session-types.js";
import type { Answer, Database } from "../../library/types.js";
import type { Workspace } from "../../library/workspace.js";
import { judgment } from "../edit/judgment.js";
import { remedyFinder } from "../edit/remedies.js";
import { rewritten } from "../edit/rewrite.js";
import { selectionAfter } from "../edit/selection.js";
import type { QueryReply, Replies, SearchReply, StepReply } from "../replies.js";
import type { Endpoint, Job, Request } from "../requests.js";
import { annotationsOf } from "./annotations.js";
import { clipper } from "./clipping.js";

export class Desk {
  private readonly database: Database;
  private readonly session: Session;

  /** `timeout` is for one job, in milliseconds. */
  constructor(
    private readonly workspace: Workspace,
    private readonly timeout?: number,
  ) {
    this.database = databaseOf(workspace);
    this.session = this.database.session();
  }

  async reply({ endpoint, request }: Job): Promise<Replies[Endpoint]> {
    switch (endpoint) {
      case "query":
        return this.answers(request);
      case "search":
        return this.hits(request);
      case "step":
        return this.stepItems(request);
      case "edit": {
        const query = await this.edited(request);
        if (query !== undefined) return { query };
        throw new RlxError("RLX_EDIT", `This query has no place to ${request.change.action} that.`);
      }
    }
  }

  private async answers(request: Request<"query">): Promise<QueryReply> {
    const { query, offset, limit, clip, annotate } = request;
    const options = { ...request, timeout: this.timeout, limit: offset + limit };
    const { steps, ...result } = await this.session.run(query, options);
    const clipped = clipper(clip);
    const paged = (all: readonly Answer[]): Answer[] =>
      all.slice(all.at(0)?.parts ? 0 : offset).map((answer) => ({
        ...answer,
        items: answer.items.map(clipped),
        ...(answer.parts && { parts: paged(answer.parts) }),
      }));
    const answers = paged(result.answers);
    const shown = answers.flatMap((answer) => answer.parts ?? answer);
    return {
      ...result,
      answers,
      ...(annotate && annotationsOf(query, shown, steps, this.workspace)),
    };
  }

  private async hits(request: Request<"search">): Promise<SearchReply> {
    const { query, language, offset, limit, clip } = request;
    const end = offset + limit;
    // `total` counts nested matches too, so only one more hit tells whether a page follows.
    const result = await this.database.search(query, {
      language,
      limit: end + 1,
      timeout: this.timeout,
    });
    return {
      ...result,
      hits: result.hits.slice(offset, end).map(clipper(clip)),
      bestScore: result.hits.at(0)?.score ?? 0,
      hasMore: result.hits.length > end,
    };
  }

  private async stepItems(request: Request<"step">): Promise<StepReply> {
    const step = (await this.stepsOf(request)).at(request.step);
    if (!step) throw badArgument(`The query has no step ${request.step}.`);
    const { items, total } = step.page(request.offset, request.limit);
    return { items: items.map(clipper(request.clip)), total };
  }

  private async edited(request: Request<"edit">): Promise<string | undefined> {
    const { query, change } = request;
    const { limits } = this.workspace;
    if ("relaxation" in change)
      return rewritten(
        query,
        limits,
        (body) => remedyFinder(body)(change.relaxation)[change.action],
      );
    const steps = await this.stepsOf(request);
    const step = steps.at(change.step);
    if (!step) return undefined;
    return change.action === "select"
      ? selectionAfter(step, steps, query)?.with(change.ids)
      : rewritten(query, limits, (body) => judgment(body, step, change.ids));
  }

  private async stepsOf({ query, variables }: Request<"step" | "edit">): Promise<readonly Step[]> {
    return (
      await this.session.run(query, { variables, exact: true, limit: 0, timeout: this.timeout })
    ).steps;
  }
}
