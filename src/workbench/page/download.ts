// Saves all the results of a query, not only the page on show.
import type { Answer } from "../../library/types.js";
import { csvRecord } from "../../text/csv.js";
import type { Failure, QueryReply, SearchReply } from "../replies.js";
import { post } from "./api.js";
import type { Draft } from "./use-draft.js";

type Reply = QueryReply | SearchReply;
export type Row = Pick<Answer, "rank" | "score" | "items"> & Partial<Answer>;

export function rowsOf(reply: Reply): readonly Row[] {
  return "hits" in reply
    ? reply.hits.map((hit) => ({ rank: hit.rank, score: hit.score, items: [hit] }))
    : reply.answers;
}

function* csvLines(rows: readonly Row[]): Iterable<string> {
  yield csvRecord(["rank", "score", "text", "file", "path", "relaxations"]);
  for (const { rank, score, items, relaxations = [] } of rows) {
    const reasons = relaxations.map(({ from, to }) => `${from} → ${to ?? "(dropped)"}`).join("; ");
    if (items.length === 0) yield csvRecord([rank, score, "", "", "", reasons]);
    for (const { text, file = "", path = "" } of items)
      yield csvRecord([rank, score, text, file, path, reasons]);
  }
}

export const FORMATS = {
  xml: (reply) => rowsOf(reply).flatMap(({ items }) => items.map(({ xml }) => xml)),
  csv: (reply) => [...csvLines(rowsOf(reply))],
  json: (reply) => [JSON.stringify(reply, null, 2)],
} satisfies Record<string, (reply: Reply) => string[]>;

export type Format = keyof typeof FORMATS;

export async function download(
  { query, language, exact }: Draft,
  format: Format,
): Promise<Failure | undefined> {
  const all = { query, limit: Number.MAX_SAFE_INTEGER };
  const { reply, failure } = await (language === "rlxquery"
    ? post("query", { ...all, exact })
    : post("search", { ...all, language }));
  if (!reply) return failure;
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(FORMATS[format](reply).map((line) => `${line}\n`)));
  link.download = `results.${format}`;
  link.click();
  URL.revokeObjectURL(link.href);
  return undefined;
}
