import { dirname } from "node:path";
import { RlxError, type Warn } from "../errors/error.js";
import { TableBuilder } from "../store/builder.js";
import type { Collection } from "../tree/tree.js";
import { ReadContext } from "../xml/context.js";
import type { CollectionBuilder, ReadOptions } from "../xml/events.js";
import { XmlReader } from "../xml/reader.js";
import { byteChunks, openFile, unpacked } from "./chunks.js";
import { fileError } from "./file-error.js";
import { filesOf, isFirstMention, STANDARD_INPUT } from "./files.js";
import { LoadWatch } from "./watch.js";

/** A string names a file, a folder, a glob, or standard input ("-"). */
export type Input = string | { readonly xml: string | Uint8Array; readonly name?: string };

export interface LoadOptions extends ReadOptions {
  readonly engine?: Collection["engine"];
  /** Warns of a document that cannot be read, and goes on without it. */
  readonly skipBad?: boolean;
  /** When it aborts, its reason is thrown. */
  readonly signal?: AbortSignal;
  readonly warn: Warn;
}

/** Reads every document of `inputs` into one collection. */
export async function loadCollection(
  inputs: readonly Input[],
  options: LoadOptions,
): Promise<Collection> {
  const documents = await documentsOf(inputs);
  const builder = await builderFor(options.engine);
  const context = new ReadContext(options);
  const watch = new LoadWatch(options.signal);
  let skipped = 0;
  for (const document of documents) {
    const name = typeof document === "string" ? document : document.name;
    builder.startDocument(name);
    try {
      await readDocument(document, builder, context, watch);
      builder.endDocument();
    } catch (thrown) {
      watch.rethrowIfFatal(thrown);
      const error = name === undefined ? thrown : fileError(name, thrown);
      // With nothing left to query, an error says more than an empty answer would.
      if (!(error instanceof RlxError) || ++skipped === documents.length) throw error;
      if (!options.skipBad) throw withSkipHint(error, documents.length);
      builder.discardDocument();
      const place = error.position ? `:${error.position.line}:${error.position.column}` : "";
      options.warn(
        `Skipped ${error.position?.file ?? name ?? "a document"}${place}: ${error.message}`,
      );
    }
  }
  return builder.finish();
}

/** The inputs, with folders and globs replaced by their files. */
async function documentsOf(inputs: readonly Input[]): Promise<Input[]> {
  const documents: Input[] = [];
  const mentioned = new Set<string>();
  for (const input of inputs) {
    for (const each of typeof input === "string" ? await filesOf(input) : [input]) {
      if (typeof each !== "string" || isFirstMention(each, mentioned)) documents.push(each);
    }
  }
  return documents;
}

async function builderFor(engine: LoadOptions["engine"]): Promise<CollectionBuilder> {
  if (engine !== "dom") return new TableBuilder();
  const { DomBuilder } = await import("../dom/builder.js");
  return new DomBuilder();
}

async function readDocument(
  document: Input,
  builder: CollectionBuilder,
  context: ReadContext,
  watch: LoadWatch,
): Promise<void> {
  const { limits } = context;
  const isFile = typeof document === "string";
  const file = isFile ? document : document.name;
  const isPiped = !isFile || document === STANDARD_INPUT || document.startsWith("/dev/");
  const origin = { file, folder: isPiped ? undefined : dirname(document) };
  const reader = new XmlReader(builder, context, origin);
  const chunks = isFile
    ? await openFile(document, limits, watch.signal)
    : byteChunks(reader.bytesOf(document.xml));
  for await (const chunk of unpacked(chunks, file ?? "The input", limits)) {
    await watch.beforeChunk(chunk.length);
    reader.write(chunk);
  }
  reader.end();
}

function withSkipHint(error: RlxError, documents: number): RlxError {
  if (documents === 1) return error;
  const { code, message, position, excerpt, hint } = error;
  const skip = "To go on without this document, pass --skip-bad.";
  return new RlxError(code, message, { position, excerpt, hint: hint ? `${hint} ${skip}` : skip });
}
