/** A name with its prefix resolved. `prefix` and `uri` are "" when there is none. */
export interface QName {
  readonly prefix: string;
  readonly local: string;
  readonly uri: string;
}

export const FN_NAMESPACE = "http://www.w3.org/2005/xpath-functions";
export const XS_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
/** Of `mf:select`. */
export const MF_NAMESPACE = "urn:rlxquery:functions";

export function plainName(local: string): QName {
  return { prefix: "", local, uri: "" };
}

/** The name as it is written. */
export function lexicalName({ prefix, local }: QName): string {
  return prefix ? `${prefix}:${local}` : local;
}

/** Equal for equal names, whatever their prefixes. */
export function nameKey({ uri, local }: QName): string {
  return uri ? `{${uri}}${local}` : local;
}
