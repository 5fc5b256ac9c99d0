import type { Limits } from "../errors/limits.js";
import { SEARCH_LANGUAGES, type SearchLanguage, type SearchQuery } from "../model/search/query.js";
import { parseSearch } from "../syntax/search/parse.js";
import { badArgument } from "./arguments.js";

/** What a caller passed, checked and parsed. */
export function searchQueryOf(
  text: string,
  language: SearchLanguage | undefined,
  limits: Limits,
): SearchQuery {
  if (typeof text !== "string") throw badArgument("A query is a string.");
  if (language !== undefined && !SEARCH_LANGUAGES.includes(language)) {
    throw badArgument(`The search languages are ${SEARCH_LANGUAGES.join(", ")}.`);
  }
  return parseSearch(text, { language, limits });
}
