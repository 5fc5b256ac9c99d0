// The second thread of `rlxquery index`. It reads the node table from the unfinished index, and
// sends back the positions of the words.
import { parentPort, workerData } from "node:worker_threads";
import { openIndex } from "../input/saved.js";
import type { Numbers } from "../tree/derived.js";
import { textWordsPart } from "./saved-parts.js";

const { file, collection } = openIndex(workerData as string, undefined);
const part = textWordsPart(collection);
const arrays = part.build();
file.close();
const buffers = (Object.values(arrays) as Numbers[]).map(({ buffer }) => buffer as ArrayBuffer);
parentPort?.postMessage([part.name, arrays], [...new Set(buffers)]);
