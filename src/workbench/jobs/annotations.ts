// What the workbench shows around a page of answers.
import type { Step as FullStep } from "../../library/session-types.js";
import type { Answer } from "../../library/types.js";
import type { Workspace } from "../../library/workspace.js";
import { parseDraft } from "../../syntax/draft.js";
import { remedyFinder } from "../edit/remedies.js";
import { selectionAfter } from "../edit/selection.js";
import type { Annotations, Remedy, Step } from "../replies.js";
import { climbsOf } from "./climbs.js";

export function annotationsOf(
  query: string,
  answers: readonly Answer[],
  steps: readonly FullStep[],
  workspace: Workspace,
): Annotations {
  const all = answers.flatMap(({ relaxations }) => relaxations);
  const relaxations = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  const annotations = {
    steps: steps.map((step) => plainStep(step, steps, query)),
    offers: [],
    climbs: [],
  };
  if (relaxations.length === 0) return annotations;

  const { body } = parseDraft(query, workspace.limits).query;
  const remediesFor = remedyFinder(body);
  const offers = relaxations.map((relaxation) => {
    const remedies = remediesFor(relaxation);
    const actions = (Object.keys(remedies) as Remedy[]).filter((action) => remedies[action]);
    return { relaxation, actions };
  });
  return { ...annotations, offers, climbs: climbsOf(relaxations, body, workspace) };
}

function plainStep(step: FullStep, steps: readonly FullStep[], query: string): Step {
  const { kind, text, start, end, count, partial, test } = step;
  const selection = selectionAfter(step, steps, query);
  const choice: Step["choice"] = test
    ? { action: "judge", ids: test.judged ?? [] }
    : selection && { action: "select", ids: selection.ids };
  return { kind, text, start, end, count, partial, choice };
}
