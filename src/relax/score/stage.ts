import { largest } from "../../collections/amounts.js";
import type { Side } from "../plan/plan.js";
import type { Allowance } from "../plan/stages.js";

/** How much relaxation is allowed. */
export interface Stage {
  /** The highest level for a side, before its own limit. Infinity allows dropping too. */
  allows(side: Side): number;
  /** Whether a path that reaches nothing may relax, whatever its side is allowed. */
  readonly repairs: boolean;
  /** For a census: every condition may be dropped, and only the meant paths are taken. */
  readonly census?: boolean;
}

export const EXACT_STAGE: Stage = { allows: () => 0, repairs: false };
export const LAST_STAGE: Stage = { allows: () => Infinity, repairs: true };
export const CENSUS_STAGE: Stage = { allows: () => 0, repairs: true, census: true };

/** What `~` alone asks for. */
export function approximateStage(repairs: boolean): Stage {
  return { allows: ({ approximate }) => (approximate ? 1 : 0), repairs };
}

export function listedStage(allowance: Allowance): Stage {
  return {
    allows: ({ labels, approximate }) =>
      Math.max(
        approximate ? 1 : 0,
        largest(labels, (label) => allowance.get(label) ?? 0),
      ),
    repairs: true,
  };
}

export function levelIn(stage: Stage, side: Side): number {
  return Math.min(stage.allows(side), side.maxLevel);
}
