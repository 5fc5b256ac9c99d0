import { DEFAULT_LIMITS, type Limits } from "../errors/limits.js";
import type { Query } from "../model/query.js";
import { createParser } from "./driver.js";
import grammar from "./generated/rlxquery.js";
import type { WrittenQuery } from "./rlxquery/build-prolog.js";
import { diagnose, LABELS } from "./rlxquery/diagnose.js";
import { resolveQuery } from "./rlxquery/resolve-prolog.js";
import { scan, terminals } from "./rlxquery/scanner.js";

const parse = createParser<WrittenQuery, Query>({
  grammar,
  terminals,
  scan,
  errorCode: "XPST0003",
  labels: LABELS,
  diagnose,
  finish: (written, { limits }) => freezeDeeply(resolveQuery(written, limits)),
});

/** Reads an RLXQuery query into its object model, frozen and with every name resolved. */
export function parseQuery(text: string, options: { file?: string; limits?: Limits } = {}): Query {
  return parse({ text, file: options.file, limits: options.limits ?? DEFAULT_LIMITS });
}

function freezeDeeply<Value extends object>(root: Value): Value {
  const pending: object[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const value of Object.values(Object.freeze(node)) as unknown[]) {
      if (typeof value === "object" && value) pending.push(value);
    }
  }
  return root;
}
