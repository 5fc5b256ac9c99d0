import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** A file that build.workbench.js has made. */
export function builtFile(name: string): string {
  const root = dirname(createRequire(import.meta.url).resolve("rlxquery/package.json"));
  return join(root, "dist", "workbench", name);
}
