// One page of a query's answers, and what the workbench shows around it.
import { Execution, parseSource } from "../../library/execution.js";
import { interruptible } from "../../library/interruptible.js";
import type { Answer } from "../../library/types.js";
import type { Workspace } from "../../library/workspace.js";
import type { Expr } from "../../model/expressions.js";
import type { Relaxation } from "../../relax/report/result.js";
import { remedyFinder } from "../edit/remedies.js";
import type { Offer, QueryReply, Remedy } from "../replies.js";
import type { Request } from "../requests.js";
import { climbsOf } from "./climbs.js";
import type { Bounds } from "./desk.js";
import { clipper, onPage } from "./paging.js";

export function answersFor(
  request: Request<"query">,
  workspace: Workspace,
  bounds: Bounds,
): Promise<QueryReply> {
  const { query } = parseSource(request.query, workspace.limits);
  return interruptible((deadline) => {
    const execution = new Execution(workspace, query, { ...request, limit: undefined }, deadline);
    const clipped = clipper(request);
    const answers: Answer[] = [];
    for (const answer of execution.publicAnswers(onPage(execution.answers(), request)))
      answers.push({ ...answer, items: answer.items.map(clipped) });
    const result = { answers, ...execution.summary() };
    if (!request.explain) return result;
    const relaxations = distinctRelaxations(answers);
    return {
      ...result,
      offers: offersFor(relaxations, query.body),
      climbs: climbsOf(relaxations, query.body, workspace),
    };
  }, bounds);
}

function distinctRelaxations(answers: readonly Answer[]): Relaxation[] {
  const all = answers.flatMap(({ relaxations }) => relaxations);
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

function offersFor(relaxations: readonly Relaxation[], body: Expr): Offer[] {
  const remediesFor = remedyFinder(body);
  return relaxations.map((relaxation) => {
    const remedies = remediesFor(relaxation);
    const actions = (Object.keys(remedies) as Remedy[]).filter((action) => remedies[action]);
    return { relaxation, actions };
  });
}
