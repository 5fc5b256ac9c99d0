// What the HTTP API gives. docs/http-api.md describes each member.
import type { RlxError } from "../errors/error.js";
import type { Hierarchy } from "../hierarchy/hierarchy.js";
import type { PathOutline } from "../library/outline.js";
import type { SessionResult, Step as FullStep } from "../library/session-types.js";
import type { SearchResult } from "../library/types.js";
import type { SearchLanguage } from "../model/search/query.js";
import type { Relaxation } from "../relax/report/result.js";

export type Language = "rlxquery" | SearchLanguage;

export interface Example {
  readonly title: string;
  readonly language: Language;
  readonly query: string;
}

export interface Overview {
  readonly files: readonly string[];
  /** The shallowest, if there are very many. */
  readonly paths: readonly PathOutline[];
  readonly pathCount: number;
  readonly hierarchies: readonly (Pick<Hierarchy, "name" | "kind"> & { concepts: string[] })[];
  readonly examples: readonly Example[];
  readonly warnings: readonly string[];
}

export type Remedy = "accept" | "reject" | "pin";

/** The edits that the query allows in reply to one relaxation. */
export interface Offer {
  readonly relaxation: Relaxation;
  readonly actions: readonly Remedy[];
}

export interface ClimbNode {
  readonly name: string;
  /** `climbed` is a concept on the way up from what was asked. */
  readonly mark?: "asked" | "climbed" | "found";
  readonly children: readonly ClimbNode[];
  /** How many more children it has. */
  readonly omitted: number;
}

/** The part of a hierarchy that holds what a condition asked for and what its answers have. */
export interface Climb {
  readonly condition: string;
  /** Null for one that was learned from the data. */
  readonly hierarchy: string | null;
  readonly top: ClimbNode;
}

export interface Step extends Omit<FullStep, "reused" | "test" | "page"> {
  /** The edit that its nodes can be chosen for, and the identifiers that are chosen now. */
  readonly choice?: { readonly action: "select" | "judge"; readonly ids: readonly string[] };
}

export interface Annotations {
  readonly steps: readonly Step[];
  readonly offers: readonly Offer[];
  readonly climbs: readonly Climb[];
}

export type QueryReply = Omit<SessionResult, "steps"> & Partial<Annotations>;

export type StepReply = ReturnType<FullStep["page"]>;

export interface SearchReply extends SearchResult {
  readonly bestScore: number;
  readonly hasMore: boolean;
}

export interface Replies {
  readonly query: QueryReply;
  readonly step: StepReply;
  readonly search: SearchReply;
  readonly edit: { readonly query: string };
}

export type Failure = Pick<RlxError, "code" | "message" | "position" | "hint">;
