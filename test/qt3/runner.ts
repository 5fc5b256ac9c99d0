import { RlxError } from "../../src/errors/error.js";
import { load, run } from "../xquery/support.js";
import { asXml, satisfies } from "./assertions.js";

const loaded = new Map();

async function documentOf(file, engine) {
  const key = `${engine} ${file}`;
  if (!loaded.has(key)) loaded.set(key, (await load(file, engine))[0]);
  return loaded.get(key);
}

async function hostFor({ sources }, engine) {
  const host = { engine, documents: [], variables: new Map() };
  const byUri = new Map();
  for (const { role, uri, file } of sources) {
    const document = await documentOf(file, engine);
    if (role === ".") host.documents.push(document);
    else if (role) host.variables.set(role.slice(1), [document]);
    byUri.set(uri, document);
  }
  return { ...host, document: (uri) => byUri.get(uri) };
}

/** Undefined if the case passes, and otherwise what came out instead. */
export async function failureOf({ query, environment, expected }, engine) {
  const host = await hostFor(environment, engine);
  const prolog = environment.namespaces.map(
    ({ prefix, uri }) => `declare namespace ${prefix} = "${uri}"; `,
  );
  let outcome;
  try {
    outcome = run(prolog.join("") + query, host);
  } catch (error) {
    if (!(error instanceof RlxError)) throw error;
    outcome = { error };
  }
  if (satisfies(outcome, expected)) return undefined;
  return outcome.error
    ? `${outcome.error.code}: ${outcome.error.message}`
    : asXml(outcome.items).slice(0, 300);
}
