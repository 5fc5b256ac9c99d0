// The benchmark's documents and indexes. Generated ones are kept in the cache folder.
import { existsSync, renameSync, rmSync } from "node:fs";
import { corpusPath } from "../../support/corpus.js";
import { rlxquery, run, type Run } from "../processes.js";
import { cached, settings } from "../settings.js";
import { RARE_AUTHOR, writeDblp } from "./dblp.js";
import { writeXmark } from "./xmark.js";

export const REAL_DBLP = corpusPath("dblp", "dblp-db-ir.xml");

export const EXACT_QUERY = `for $p in //article where $p/author = "${RARE_AUTHOR}" and $p/year > 2000 return $p/title`;
/** Two wrong tags, a misspelt name and a year that may be near. */
export const RELAXED_QUERY =
  'for $p in //paper where $p/writer = "Otoline Brzezinska" and $p/year = 2003 return $p/title AT-LEAST 5';

function generated(name: string, megabytes: number, write: typeof writeDblp): string {
  const file = cached(`${name}-${megabytes}.xml`);
  if (!existsSync(file)) {
    write(`${file}.partial`, megabytes * 1e6);
    renameSync(`${file}.partial`, file);
  }
  return file;
}

export const dblp = (megabytes = settings.size) => generated("dblp", megabytes, writeDblp);
export const xmark = (megabytes = settings.size) => generated("xmark", megabytes, writeXmark);

export const indexName = (file: string) => file.replace(/\.xml$/, ".rlx");

const fresh = new Set<string>();

/** `launcher` goes before the command. */
export function buildIndex(file: string, ...launcher: string[]): Run {
  rmSync(indexName(file), { force: true });
  fresh.add(file);
  return run([...launcher, ...rlxquery("index", file, "-o", indexName(file))]);
}

/** Never one that an earlier build of rlxquery has left. */
export function indexOf(file: string): string {
  if (!fresh.has(file)) buildIndex(file);
  return indexName(file);
}
