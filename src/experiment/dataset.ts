import { RlxError, type Warn } from "../errors/error.js";
import type { OpenOptions } from "../library/types.js";
import { openWorkspace, type Workspace } from "../library/workspace.js";
import type { Collection } from "../tree/tree.js";
import { Identifiers } from "./identifiers.js";

/** Documents that are queried together. They are loaded once, for all configurations. */
export interface Dataset {
  readonly workspace: Workspace;
  readonly collection: Collection;
  readonly identifiers: Identifiers;
}

export async function openDataset(
  inputs: readonly string[],
  { reading, folder }: { readonly reading: OpenOptions; readonly folder: string },
  warn: Warn,
): Promise<Dataset> {
  const workspace = await openWorkspace(inputs, reading);
  const collection = workspace.collection();
  if (!collection) throw new RlxError("RLX_EXPERIMENT", "There are no documents to query.");
  for (const warning of workspace.warnings) warn(warning);
  return { workspace, collection, identifiers: new Identifiers(collection, folder) };
}
