// INEX's rules of form for a topic's title. A query that breaks them still runs.
import { leavesOf, type Filter, type Junction, type SearchQuery } from "./query.js";

function asksAboutWords(filter: Filter): boolean {
  return leavesOf<Exclude<Filter, Junction<Filter>>>(filter).some(
    (leaf) =>
      leaf.kind === "call" &&
      leaf.name === "about" &&
      leaf.terms.some((term) => term.kind === "phrase" || Number.isNaN(Number(term.text))),
  );
}

export function breachesOfForm({ language, body }: SearchQuery): string[] {
  if (language !== "nexi" || body.kind !== "path") return [];
  const { filter } = body.steps[body.steps.length - 1];
  if (!filter) {
    return [
      "INEX does not allow the form //A[B]//C, whose last part is mechanical: give the target a filter with about().",
    ];
  }
  return asksAboutWords(filter)
    ? []
    : ["INEX wants an about() with words, not only numbers, in the last filter."];
}
