import type { Atomic } from "../items.js";

export function uriItem(value: string | undefined): Atomic | undefined {
  return value === undefined ? undefined : { type: "anyURI", value };
}

/** Undefined if neither is absolute. */
export function resolveUri(uri: string, base: string | undefined): string | undefined {
  if (URL.canParse(uri)) return uri;
  return URL.canParse(uri, base) ? new URL(uri, base).href : undefined;
}
