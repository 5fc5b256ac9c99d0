// The library's public types. Nothing here may need the DOM library or Node's own types.
import type { Limits } from "../errors/limits.js";
import type { Explanation, Relaxation } from "../relax/report/result.js";

/** Any DOM's `Document`. */
export interface DomDocument {
  readonly nodeType: number;
}

/** A file, `.gz`, folder, glob or `-`; XML as text or bytes; or a DOM document. */
export type Input =
  string | { readonly xml: string | Uint8Array; readonly name?: string } | DomDocument;

export interface OpenOptions {
  /** Hierarchy files, folders of them, or the names of shipped ones. */
  readonly tah?: string | readonly string[];
  /** `indexed` by default; always `dom` for DOM documents. */
  readonly engine?: "indexed" | "dom";
  /** Lets `doc()` read the files in and under this folder. */
  readonly baseDirectory?: string;
  /** Overrides the encoding that documents declare. */
  readonly encoding?: string;
  /** A file to read in place of whatever DTD a document names. */
  readonly dtd?: string;
  /** Refuses whatever is not well-formed XML. */
  readonly strictXml?: boolean;
  /** Warns of a document that cannot be read, and goes on without it. */
  readonly skipBad?: boolean;
  readonly limits?: Partial<Limits>;
  readonly signal?: AbortSignal;
}

export type VariableValue = string | number | bigint | boolean | Date;

export interface QueryOptions {
  /** Never relax. */
  readonly exact?: boolean;
  /** Overrides `AT-LEAST`. */
  readonly atLeast?: number;
  /** The most answers to return. */
  readonly limit?: number;
  /** Leaves out the answers that score less. */
  readonly minScore?: number;
  /** Bound as data, never as query text. */
  readonly variables?: Readonly<Record<string, VariableValue | readonly VariableValue[]>>;
  /** Adds `explanation` to the result. */
  readonly explain?: boolean;
  /** In milliseconds. */
  readonly timeout?: number;
  readonly signal?: AbortSignal;
}

export interface Item {
  readonly xml: string;
  readonly text: string;
  /** Absent, like `path`, for atomic and constructed items; and for a document without a name. */
  readonly file?: string;
  readonly path?: string;
  /** The caller's own node, if the input was a DOM document. It is left out of JSON. */
  readonly node?: unknown;
}

export interface Answer {
  readonly rank: number;
  /** 1 only if exact. */
  readonly score: number;
  readonly exact: boolean;
  readonly items: readonly Item[];
  readonly relaxations: readonly Relaxation[];
  /** For `<results>{ for ... }</results>`, whose one item holds them all: the FLWOR's answers. */
  readonly parts?: readonly Answer[];
}

export interface Summary {
  /** The number of answers before any limit. */
  readonly total: number;
  readonly exactCount: number;
  readonly atLeast: number;
  readonly satisfied: boolean;
  /** Plain XQuery 1.0 that returns just these answers. */
  readonly relaxedQuery: string;
  readonly explanation?: Explanation;
  readonly warnings: readonly string[];
}

export interface Result extends Summary {
  readonly answers: readonly Answer[];
}

export interface Database {
  query(text: string, options?: QueryOptions): Promise<Result>;
}
