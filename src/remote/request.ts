// One round trip: a plain XQuery 1.0 query of several parts, and the reading of its items.
import type { RlxError } from "../errors/error.js";
import { quote } from "../model/print/atoms.js";
import type { RemotePath } from "./paths.js";
import { serverError, type Transport } from "./transport.js";

export interface Part {
  /** The declarations that `expr` needs. One that several parts have is sent once. */
  readonly prolog: readonly string[];
  readonly expr: string;
  /** Takes just the items that `expr` gives. */
  read(reply: Reply): void;
}

/** Ends every reply, so that one that was cut short cannot pass for whole. */
const LAST_ITEM = "end of reply";

/** Writes what `RemotePath.step` holds. */
export const STEP = `declare function local:step($n as node()) as xs:string {
  if ($n instance of text()) then ""
  else if ($n instance of element()) then concat(name($n), " ", namespace-uri($n))
  else if ($n instance of attribute()) then concat("@", name($n), " ", namespace-uri($n))
  else if ($n instance of comment()) then "!"
  else concat("?", name($n), " ")
};`;

export function mismatch(): RlxError {
  return serverError(
    "The server's reply does not fit what it sent before.",
    "The database may have changed. Run the command again, or open it again.",
  );
}

export class Reply {
  private next = 0;

  constructor(private readonly items: readonly string[]) {}

  get isRead(): boolean {
    return this.next === this.items.length;
  }

  text(): string {
    if (this.isRead) throw mismatch();
    return this.items[this.next++];
  }

  number(): number {
    return wholeNumber(this.text());
  }

  /** An item that is a whole number, a space and any text. */
  numbered(): [number: number, text: string] {
    const text = this.text();
    const space = text.indexOf(" ");
    return [wholeNumber(text.slice(0, space)), text.slice(space + 1)];
  }
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw mismatch();
  return Number(text);
}

/** The node test for a path's last step, on the child, attribute or self axis. */
export function testOf({ kind, name, step }: RemotePath): string {
  if (kind === "text") return "text()";
  // Only a name that cannot be anything but a name is written as one; it is much the quicker.
  const local = name && /^[A-Za-z_][\w.-]*$/.test(name.local) ? name.local : undefined;
  if (local && !name?.uri && kind === "element") return local;
  if (local && !name?.uri && kind === "attribute") return `attribute(${local})`;
  return `${local && kind === "element" ? `*:${local}` : "node()"}[local:step(.) eq ${quote(step)}]`;
}

export function axisOf({ kind }: RemotePath): string {
  return kind === "attribute" ? "attribute" : "child";
}

/** The variable that has all the nodes of a path. `prologFor` declares it. */
export function variableOf({ id }: RemotePath): string {
  return `$path${id}`;
}

export function prologFor(path: RemotePath): string[] {
  const declarations: string[] = [];
  for (let each: RemotePath | undefined = path; each; each = each.parent) {
    const nodes = each.parent
      ? `for $n in ${variableOf(each.parent)} return $n/${axisOf(each)}::${testOf(each)}`
      : "collection()/.";
    declarations.push(`declare variable ${variableOf(each)} := ${nodes};`);
  }
  return [STEP, ...declarations.reverse()];
}

/** `purpose` is for whoever reads the server's log. */
export async function exchange(
  transport: Transport,
  purpose: "statistics" | "data",
  parts: readonly Part[],
  signal: AbortSignal,
): Promise<Reply> {
  const xquery = [
    `xquery version "1.0"; (: rlxquery ${purpose} :)`,
    ...new Set(parts.flatMap(({ prolog }) => prolog)),
    [...parts.map(({ expr }) => `(${expr})`), quote(LAST_ITEM)].join(",\n"),
  ].join("\n");
  const items: unknown = await transport.query(xquery, signal);
  if (!Array.isArray(items) || !items.every((item) => typeof item === "string"))
    throw serverError("The transport gave something other than an array of strings.");
  if (items.at(-1) !== LAST_ITEM) throw serverError("The server's reply was cut short.");
  return new Reply(items.slice(0, -1));
}
