// The second thread of `rlxquery index`. It reads the node table from the unfinished index, and
// sends back the parts that cover the whole collection.
import { parentPort, workerData } from "node:worker_threads";
import { openIndex } from "../input/saved.js";
import type { Numbers } from "../tree/derived.js";
import { collectionParts } from "./saved-parts.js";

const { file, collection } = openIndex(workerData as string, undefined);
const built = collectionParts(collection).map((part) => [part.name, part.build()] as const);
file.close();
const arrays = built.flatMap(([, part]) => Object.values(part) as Numbers[]);
parentPort?.postMessage(built, [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))]);
