// Builds dist/. Bundling matters: a hundred small modules cost more to load than a query to run.
// `--quick` leaves out the type declarations.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { buildWorkbench } from "./build.workbench.js";

const { resolve } = createRequire(import.meta.url);
const runTool = (tool, ...args) =>
  execFileSync(process.execPath, [resolve(tool), ...args], { stdio: "inherit" });
const quick = process.argv.includes("--quick");

mkdirSync("src/syntax/generated", { recursive: true });
for (const file of readdirSync("grammars").filter((name) => name.endsWith(".ne"))) {
  const target = `src/syntax/generated/${file.replace(/\.ne$/, ".ts")}`;
  runTool("nearley/bin/nearleyc.js", `grammars/${file}`, "--out", target);
}

if (!quick) rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    index: "src/index.ts",
    cli: "src/cli/main.ts",
    "index-worker": "src/library/index-worker.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
});
await buildWorkbench();
if (!quick) runTool("typescript/bin/tsc");
