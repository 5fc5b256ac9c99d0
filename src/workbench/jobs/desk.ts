import type { Workspace } from "../../library/workspace.js";
import { rewritten } from "../edit/rewrite.js";
import type { Replies } from "../replies.js";
import type { Endpoint, Job } from "../requests.js";
import { answersFor } from "./answers.js";
import { hitsFor } from "./hits.js";

/** What stops a job. */
export interface Bounds {
  readonly timeout: number;
  readonly signal: AbortSignal;
}

export class Desk {
  constructor(private readonly workspace: Workspace) {}
  async reply({ endpoint, request }: Job, bounds: Bounds): Promise<Replies[Endpoint]> {
    const { workspace } = this;
    switch (endpoint) {
      case "query":
        return answersFor(request, workspace, bounds);
      case "search":
        return hitsFor(request, workspace, bounds);
      case "step":
        return { items: [], total: 0 };
      case "edit":
        return { query: rewritten(request.query, request.change, workspace.limits) };
    }
  }
}
