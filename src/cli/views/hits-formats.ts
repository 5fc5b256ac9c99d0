// The hits of a search, in the formats that programs read.
import type { SearchResult } from "../../library/types.js";
import { csvRecord } from "../../text/csv.js";

export const HIT_FORMATS = {
  xml: ({ hits }) => hits.map(({ xml }) => xml),
  text: ({ hits }) => hits.map(({ text }) => text),
  json: (result) => [JSON.stringify(result, null, 2)],
  jsonl: ({ hits }) => hits.map((hit) => JSON.stringify(hit)),
  csv: ({ hits }) => [
    csvRecord(["rank", "score", "file", "path", "snippet"]),
    ...hits.map(({ rank, score, file = "", path, snippet }) =>
      csvRecord([rank, score, file, path, snippet]),
    ),
  ],
} satisfies Record<string, (result: SearchResult) => string[]>;
