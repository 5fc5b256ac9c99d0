import { expect } from "chai";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { openWorkspace } from "../../src/library/workspace.js";
import { Desk } from "../../src/workbench/jobs/desk.js";
import { overviewOf } from "../../src/workbench/jobs/overview.js";
import { readJob } from "../../src/workbench/requests.js";

export const LIBRARY = "samples/library.xml";

export const RUNAWAY = `count(for $a in //*, $b in //*, $c in //*, $d in //*, $e in //*
  where concat($a, $b, $c, $d, $e) = "" return 1)`;

/** Starts the built `rlxquery serve` on a free port. Rejects with what it says if it exits. */
export async function serve(args, input = "") {
  const child = spawn(process.execPath, ["dist/cli.cjs", "serve", "--port", "0", ...args]);
  child.stdin.end(input);
  const complaint = text(child.stderr);
  const [line] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  if (typeof line === "number") throw Object.assign(new Error(await complaint), { status: line });
  const url = String(line).trim();

  /** Unlike `fetch`, this can set any header. */
  const send = async (path, { body, ...options } = {}) => {
    const [response] = await once(request(new URL(path, url), options).end(body), "response");
    return { status: response.statusCode, headers: response.headers, text: await text(response) };
  };
  const post = async (endpoint, body, { headers, signal } = {}) => {
    const response = await send(`/api/${endpoint}`, {
      method: "POST",
      headers: { "Content-Type": "application/json", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
      signal,
    });
    return { status: response.status, ...JSON.parse(response.text) };
  };
  return { url, send, post, stop: () => child.kill() };
}

/** What a thread does, in this process. */
export async function deskFor(input, options = {}) {
  const workspace = await openWorkspace([input], options);
  const desk = new Desk(workspace);
  const ask = (endpoint, body) => desk.reply(readJob(endpoint, JSON.stringify(body)));
  return { ask, overview: overviewOf(workspace) };
}

/** Checks that each example made from `input` finds something, and gives them. */
export async function checkExamples(input) {
  const { ask, overview } = await deskFor(input);
  for (const { language, query } of overview.examples) {
    const { total } = await (language === "rlxquery"
      ? ask("query", { query, annotate: true })
      : ask("search", { query, language }));
    expect(total, query).to.be.above(0);
  }
  return overview.examples;
}
