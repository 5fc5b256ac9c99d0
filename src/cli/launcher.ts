#!/usr/bin/env node
// Starts the bundled command from the code that V8 compiled at build time, which saves a quarter of
// a short query's time. Another version of Node refuses that code, and compiles the bundle itself.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

// This file is built as CommonJS, which Node starts sooner than a module.
const filename = join(__dirname, "command.cjs");

export const codeFile = `${filename}.code`;
export const script = new Script(
  `(function (require, __filename) {${readFileSync(filename, "utf8")}\n})`,
  {
    filename,
    cachedData: existsSync(codeFile) ? readFileSync(codeFile) : undefined,
  },
);

const start = script.runInThisContext() as (require: NodeJS.Require, filename: string) => void;
start(require, filename);
