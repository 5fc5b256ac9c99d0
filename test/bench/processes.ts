// Whole processes, timed from outside.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { cached, settings } from "./settings.js";
import type { Row } from "./table.js";

export const TIME = "/usr/bin/time";

export type Command = readonly string[];

export interface Run {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly output: string;
}

export const beside = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export const rlxquery = (...args: string[]): Command => [
  process.execPath,
  beside("../../dist/cli.cjs"),
  ...args,
];

export const firstMissing = (...files: string[]) => files.find((file) => !existsSync(file));

/** It runs in the cache folder, which has no hierarchies. */
export function run(command: Command, cwd = settings.cache): Run {
  const usage = cached("usage.txt");
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(TIME, ["-f", "%U %S %M", "-o", usage, ...command], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    // With this set, Node reads a file of certificates before it starts any program.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(" ")} ended with ${status}:\n${stderr}`);
  const [user, system, kibibytes] = readFileSync(usage, "utf8").split(" ").map(Number);
  return {
    seconds,
    cpuSeconds: user + system,
    megabytes: (kibibytes * 1024) / 1e6,
    output: stdout,
  };
}

/** Takes turns, so that a slow spell of the machine falls on all alike. */
export function inTurn<Name extends string>(
  actions: Record<Name, () => Run>,
  runs = settings.runs,
): Record<Name, Run[]> {
  const names = Object.keys(actions) as Name[];
  const rounds = Array.from({ length: runs }, () => names.map((name) => actions[name]()));
  const entries = names.map((name, i) => [name, rounds.map((round) => round[i])]);
  return Object.fromEntries(entries);
}

/** Processors differ in the white space between items, and in how they escape. */
function comparable(output: string): string {
  return output.replace(/\s+/g, "").replaceAll("&#34;", "&quot;");
}

export function requireAgreement(what: string, ours: string, theirs: string): void {
  if (ours.trim() === "") throw new Error(`${what}: the answer is empty.`);
  if (comparable(ours) === comparable(theirs)) return;
  throw new Error(
    `${what}: the answers differ.\n${ours.slice(0, 400)}\n---\n${theirs.slice(0, 400)}`,
  );
}

function rowsOf(figure: "seconds" | "cpuSeconds" | "megabytes", unit: Row["unit"]) {
  return (measure: string, ours: Run[], peer: string, theirs: Run[], target?: number): Row => {
    const figures = (runs: Run[]) => runs.map((each) => each[figure]);
    return { measure, unit, ours: figures(ours), peer, theirs: figures(theirs), target };
  };
}

export const timeRow = rowsOf("seconds", "s");
export const cpuRow = rowsOf("cpuSeconds", "s");
export const memoryRow = rowsOf("megabytes", "MB");
