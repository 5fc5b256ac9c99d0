// A thread's own side: loads the inputs, then does one job at a time.
import { parentPort, workerData } from "node:worker_threads";
import { openWorkspace } from "../../library/workspace.js";
import { failureOf } from "../failure.js";
import { Desk } from "../jobs/desk.js";
import { overviewOf } from "../jobs/overview.js";
import type { Overview } from "../replies.js";
import { untilCalledOff } from "./clock.js";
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
  const desk = new Desk(workspace, timeout);
  parentPort?.on("message", ({ job, calledOff }: Order) => {
    const reply = async (): Promise<string> => JSON.stringify(await desk.reply(job));
    void report(untilCalledOff(calledOff, timeout, reply));
  });
  return overviewOf(workspace);
}

await report(load());
