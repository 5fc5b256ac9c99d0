import { open } from "../../src/index.js";

/** Searches one document or several, each given as text. */
export async function search(xml, query, options = {}, opening = {}) {
  const inputs = [xml].flat().map((each) => (typeof each === "string" ? { xml: each } : each));
  return (await open(inputs, opening)).search(query, options);
}

/** The hits, best first, each by its `id`; or by its tag, if it has none. */
export async function ids(xml, query, options = {}, opening = {}) {
  const { hits } = await search(xml, query, options, opening);
  const idOf = ({ xml }) => (/^<[^>]* id="(\w+)"/.exec(xml) ?? /^<?([^\s>=]+)/.exec(xml))[1];
  return hits.map(idOf).join(" ");
}

/** `<r>`, with a `<d>` for each text. Their ids are a, b, c and so on. */
export function docs(...texts) {
  const records = texts.map((text, at) => `<d id="${String.fromCharCode(97 + at)}">${text}</d>`);
  return `<r>${records.join("")}</r>`;
}
