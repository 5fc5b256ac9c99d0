// XMark at any size, from the copy and the queries in the W3C's test suite.
import { closeSync, openSync, readFileSync, writeSync } from "node:fs";
import { corpusPath } from "../../support/corpus.js";

export const XMARK_SAMPLE = corpusPath("qt3", "app", "XMark", "XMarkAuction.xml");
export const XMARK_SAMPLE_MEGABYTES = 3.5;

const LISTS =
  "africa|asia|australia|europe|namerica|samerica|categories|catgraph|people|open_auctions|closed_auctions";
const LIST = new RegExp(`(?<=<(?:${LISTS})>)(.*?)(?=</(?:${LISTS})>)`, "s");
const IDENTIFIER = /(?<=="(?:item|person|category|open_auction))\d+(?=")/g;
const IDENTIFIERS_A_COPY = 10_000;

/** Repeats each list's members. Every copy has its own identifiers, so joins grow in step. */
export function writeXmark(file: string, bytes: number): void {
  const sample = readFileSync(XMARK_SAMPLE, "utf8");
  const copies = Math.max(1, Math.round(bytes / sample.length));
  const descriptor = openSync(file, "w");
  sample.split(LIST).forEach((piece, index) => {
    const isList = index % 2 === 1;
    for (let copy = 0; copy < (isList ? copies : 1); copy++) {
      const renumbered = (id: string) => String(Number(id) + copy * IDENTIFIERS_A_COPY);
      writeSync(descriptor, piece.replace(IDENTIFIER, renumbered));
    }
  });
  closeSync(descriptor);
}

/** Q1 to Q20, by name. */
export function xmarkQueries(): [name: string, query: string][] {
  const suite = readFileSync(corpusPath("qt3", "app", "XMark.xml"), "utf8");
  const cases = suite.matchAll(
    /name="XMark-(Q\d+)".*?<test>(?:<!\[CDATA\[)?(.*?)(?:\]\]>)?<\/test>/gs,
  );
  return Array.from(cases, ([, name, query]) => [name, query]);
}
