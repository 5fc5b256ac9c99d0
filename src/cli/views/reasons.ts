// Relaxations, in few words.
import type { Relaxation } from "../../relax/report/result.js";
import { readNumber } from "../../text/numbers.js";
import type { Colors } from "../terminal.js";
import { clipped, oneLine, type Span } from "./layout.js";

const LONGEST_VALUE = 48;
/** Too long to repeat under each answer. */
const NAMESPACE = /\(in namespace .*?\)/g;

/** A tag or a number stands bare, and text in quotes. */
export function shown(text: string, kind: Relaxation["kind"]): string {
  if (kind === "path") return oneLine(text);
  const short = clipped(oneLine(text), LONGEST_VALUE);
  return (readNumber(text) !== undefined && /^[-\d.]+$/.test(text)) || /^\[.*\]$/.test(text)
    ? short
    : `"${short}"`;
}

export function reasonOf({ kind, condition, from, to }: Relaxation, colors: Colors): Span[] {
  if (to === null)
    return [
      { text: "dropped ", paint: colors.red },
      { text: clipped(oneLine(condition), LONGEST_VALUE), paint: colors.dim },
    ];
  return [
    { text: `${shown(from, kind)} → `, paint: colors.dim },
    {
      text: shown(kind === "path" ? to.replace(NAMESPACE, "(namespaced)") : to, kind),
      paint: kind === "path" ? colors.cyan : colors.yellow,
    },
  ];
}

export function plainReason({ condition, from, to }: Relaxation): string {
  return to === null ? `dropped ${condition}` : `${from} → ${to}`;
}
