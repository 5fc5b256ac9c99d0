import { didYouMean, nearNames } from "../text/spelling.js";

const MOST_LISTED = 12;

/** What to write for an unknown `name`: the near ones among `choices`, or else the first few. */
export function choicesHint(name: string, choices: readonly string[], plural: string): string {
  const guess = didYouMean(nearNames(name, choices).map((each) => `"${each}"`));
  if (guess) return guess;
  if (choices.length === 0) return `There are no ${plural} here.`;
  const distinct = [...new Set(choices)];
  const rest = distinct.length > MOST_LISTED ? ` and ${distinct.length - MOST_LISTED} more` : "";
  return `The ${plural} here are: ${distinct.slice(0, MOST_LISTED).join(", ")}${rest}.`;
}
