// A thread's own side: loads the inputs, then does one job at a time.
import { parentPort, workerData } from "node:worker_threads";
import { openWorkspace } from "../../library/workspace.js";
import { failureOf } from "../failure.js";
import { Desk } from "../jobs/desk.js";
import { overviewOf } from "../jobs/overview.js";
import type { Overview } from "../replies.js";
import type { Order, Report, Setup } from "./messages.js";

const { inputs, reading, timeout } = workerData as Setup;

async function report<Value extends Overview | string>(work: Promise<Value>): Promise<void> {
  const outcome: Report<Value> = await work.then(
    (value) => ({ value }),
    (error) => ({ failure: failureOf(error) }),
  );
  parentPort?.postMessage(outcome);
}

async function load(): Promise<Overview> {
  // With no access to files, `doc()` finds the inputs and nothing else.
  const workspace = await openWorkspace(inputs, reading);
  let order: Order | undefined;
  const isCalledOff = (): boolean => order !== undefined && Atomics.load(order.calledOff, 0) !== 0;
  const desk = new Desk({ ...workspace, isCalledOff }, timeout);
  parentPort?.on("message", (next: Order) => {
    order = next;
    void report(desk.reply(next.job).then((reply) => JSON.stringify(reply)));
  });
  return overviewOf(workspace);
}

await report(load());
