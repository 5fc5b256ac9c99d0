// A thread's own side: loads the inputs, then does jobs.
import { parentPort, workerData } from "node:worker_threads";
import { openWorkspace } from "../../library/workspace.js";
import { failureOf } from "../failure.js";
import { Desk } from "../jobs/desk.js";
import { overviewOf } from "../jobs/overview.js";
import type { Order, Report, Setup } from "./messages.js";

const { inputs, reading, timeout } = workerData as Setup;
const running = new Map<number, AbortController>();
const report = (message: Report): void => parentPort?.postMessage(message);

async function obey(desk: Desk, { id, job }: Order): Promise<void> {
  if (!job) return running.get(id)?.abort();
  const controller = new AbortController();
  running.set(id, controller);
  try {
    const reply = await desk.reply(job, { timeout, signal: controller.signal });
    report({ kind: "done", id, json: JSON.stringify(reply) });
  } catch (error) {
    report({ kind: "failed", id, failure: failureOf(error) });
  } finally {
    running.delete(id);
  }
}

try {
  // With no access to files, `doc()` finds the inputs and nothing else.
  const workspace = await openWorkspace(inputs, reading);
  const desk = new Desk(workspace);
  report({ kind: "loaded", overview: overviewOf(workspace) });
  parentPort?.on("message", (order: Order) => void obey(desk, order));
} catch (error) {
  report({ kind: "unloadable", failure: failureOf(error) });
}
