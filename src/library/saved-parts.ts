// What `rlxquery index` saves beside the node table. Anything else is built when a query needs it.
import type { Derivation } from "../tree/derived.js";
import type { Collection } from "../tree/tree.js";

/** The parts that cover a whole collection. */
export const COLLECTION_PARTS: readonly ((collection: Collection) => Derivation)[] = [];
