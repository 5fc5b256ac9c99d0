// Element declarations are checked for form and then forgotten: documents are not validated.
import { QNAME } from "./characters.js";
import type { DtdInput } from "./dtd-input.js";

export const QUALIFIED_NAME = new RegExp(QNAME, "uy");
const REPETITION = /[?*+]/y;
const SEPARATOR = /[|,]/y;

export function skipContentModel(input: DtdInput): void {
  if (input.take("EMPTY") || input.take("ANY")) return;
  input.expect("(");
  input.space();
  if (!input.take("#PCDATA")) skipGroups(input);
  else if (skipAlternatives(input, QUALIFIED_NAME) > 0) input.expect("*");
  else input.take("*");
}

/** Skips `| a | b )`, and returns how many names it held. */
export function skipAlternatives(input: DtdInput, name: RegExp): number {
  let count = 0;
  for (input.space(); input.take("|"); input.space()) {
    input.space();
    input.require(name, "a name");
    count++;
  }
  input.expect(")");
  return count;
}

function skipGroups(input: DtdInput): void {
  // For each open group, its separator once that is known.
  const groups: (string | undefined)[] = [undefined];
  for (;;) {
    for (input.space(); input.take("("); input.space()) groups.push(undefined);
    input.require(QUALIFIED_NAME, "a name");
    input.match(REPETITION);
    for (input.space(); input.take(")"); input.space()) {
      input.match(REPETITION);
      groups.pop();
      if (groups.length === 0) return;
    }
    const separator = groups.at(-1);
    if (separator !== undefined) input.expect(separator);
    else groups[groups.length - 1] = input.require(SEPARATOR, '",", "|" or ")"');
  }
}
