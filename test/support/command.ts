import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const CLI = resolve("dist/cli.cjs");

/** The environment without what would change the command's looks. */
export const PLAIN_ENVIRONMENT = {
  ...process.env,
  FORCE_COLOR: undefined,
  NO_COLOR: undefined,
  COLUMNS: undefined,
};

/** Runs the built command. A last argument that is an object has options for the process. */
export function rlxquery(...args) {
  const { env, ...options } = typeof args.at(-1) === "object" ? args.pop() : {};
  const settings = {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...PLAIN_ENVIRONMENT, ...env },
    ...options,
  };
  const { stdout, stderr, status } = spawnSync(process.execPath, [CLI, ...args], settings);
  return { out: stdout, err: stderr, status };
}
