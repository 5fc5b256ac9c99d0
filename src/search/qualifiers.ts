// XOR's `{key:value}` qualifiers: which there are, and where each belongs.
import type { Warn } from "../errors/error.js";
import type { Qualified } from "../model/search/query.js";
import { INTERPRETATIONS, type Interpretation } from "./context.js";
import { PARTS_OF_SPEECH } from "./predicates/parts-of-speech.js";

interface Settings {
  readonly match?: Interpretation;
  readonly mode?: Interpretation | "overlap";
  readonly case?: "upper" | "lower" | "exact";
  readonly pos?: string;
}

const VALUES: Record<keyof Settings, readonly string[]> = {
  match: INTERPRETATIONS,
  mode: [...INTERPRETATIONS, "overlap"],
  case: ["upper", "lower", "exact"],
  pos: PARTS_OF_SPEECH,
};

const KEYS = {
  "a step": ["match"],
  "a value": ["match"],
  "an operator": ["mode"],
  "a word": ["match", "case", "pos"],
} as const;

/** Keys and values may be in any case. One that means nothing here is ignored, with a warning. */
export function settingsOf({ qualifiers }: Qualified, on: keyof typeof KEYS, warn: Warn): Settings {
  const settings: Record<string, string> = {};
  for (const { key, value } of qualifiers ?? []) {
    const known = KEYS[on].find((each) => each === key.toLowerCase());
    if (known && VALUES[known].includes(value.toLowerCase())) settings[known] = value.toLowerCase();
    else {
      const choices = known
        ? `${key} takes ${VALUES[known].join(", ")}`
        : `${on} takes ${KEYS[on].join(", ")}`;
      warn(`The qualifier {${key}:${value}} is unknown, and is ignored: ${choices}.`);
    }
  }
  return settings;
}
