import { RlxError } from "../../errors/error.js";
import { DEFAULT_LIMITS, type Limits } from "../../errors/limits.js";
import {
  SEARCH_LANGUAGES,
  type SearchLanguage,
  type SearchQuery,
} from "../../model/search/query.js";
import type { Token } from "../derivation.js";
import { createParser, type Source, tooDeep } from "../driver.js";
import nexi from "../generated/nexi.js";
import simple from "../generated/simple.js";
import xor from "../generated/xor.js";
import type { CompiledGrammar } from "../rules.js";
import { diagnoser, IN_NEXI, IN_SIMPLE, IN_XOR, LABELS, type Mistakes } from "./diagnose.js";
import { PATH_TOKENS, scanWith, SIMPLE_TOKENS } from "./lexers.js";

type Scan = (source: Source) => () => Token | undefined;

const STARTS_WITH_PATH = /^[\s(]*\//;

const scanPaths: Scan = (source) =>
  scanWith(PATH_TOKENS, STARTS_WITH_PATH.test(source.text) ? "structure" : "keywords", source);
const scanSimple: Scan = (source) => scanWith(SIMPLE_TOKENS, "structure", source);

function parserOf(
  language: SearchLanguage,
  grammar: CompiledGrammar,
  scan: Scan,
  mistakes: Mistakes,
): (source: Source) => SearchQuery {
  return createParser<SearchQuery["body"], SearchQuery>({
    grammar,
    terminals: {},
    scan,
    errorCode: "RLX_SYNTAX",
    labels: LABELS,
    diagnose: diagnoser(mistakes),
    finish(body, { limits }) {
      if (depthOf(body) > limits.queryDepth) throw tooDeep(limits, body.at);
      return { kind: "search", language, body };
    },
  });
}

/** Operators that take turns nest without any bracket, and so do the filters along a path. */
function depthOf(part: unknown): number {
  if (typeof part !== "object" || part === null) return 0;
  const inner = Object.values(part).reduce(
    (most: number, each) => Math.max(most, depthOf(each)),
    0,
  );
  const filtered = (each: unknown): boolean => typeof each === "object" && "filter" in (each ?? {});
  return inner + (Array.isArray(part) ? part.filter(filtered).length : Number("operands" in part));
}

const PARSERS = {
  nexi: parserOf("nexi", nexi, scanPaths, IN_NEXI),
  xor: parserOf("xor", xor, scanPaths, IN_XOR),
  simple: parserOf("simple", simple, scanSimple, IN_SIMPLE),
};

interface SearchSyntax {
  readonly language?: SearchLanguage;
  readonly file?: string;
  readonly limits?: Limits;
}

/** Without a language, the first that can read it; if none can, the one that gets furthest errs. */
export function parseSearch(text: string, { language, file, limits }: SearchSyntax): SearchQuery {
  const source = { text, file, limits: limits ?? DEFAULT_LIMITS };
  const errors: RlxError[] = [];
  for (const each of language ? [language] : SEARCH_LANGUAGES) {
    try {
      return PARSERS[each](source);
    } catch (error) {
      if (!(error instanceof RlxError) || error.code !== "RLX_SYNTAX") throw error;
      errors.push(error);
    }
  }
  throw errors.reduce((best, error) => (isFurther(error, best) ? error : best));
}

function isFurther({ position: a }: RlxError, { position: b }: RlxError): boolean {
  return a !== undefined && b !== undefined && (a.line - b.line || a.column - b.column) > 0;
}
