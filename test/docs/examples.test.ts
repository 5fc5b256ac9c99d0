// Runs the examples in the README and the docs. UPDATE_DOCS=1 writes their real output into them.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect } from "chai";
import { CLI, PLAIN_ENVIRONMENT } from "../support/command.js";
import { folderWith } from "../support/library.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const CONSOLE_BLOCK = /^```console\n([^]*?)^```$/gm;
/** A command goes on while a quote is open or a line ends in a backslash. */
const COMMAND = /^\$ ((?:'[^']*'|\\\n|[^'\n])*)\n((?:(?!\$ ).*\n)*)/gm;
const SCRIPT = /^```js\n((?:(?!```)[^])*)```\n\n```text\n([^]*?)^```$/gm;

/** A folder like the repository's root, with the package installed, that examples may write to. */
function playground() {
  const folder = folderWith({});
  for (const name of ["samples", "tah"]) cpSync(name, join(folder, name), { recursive: true });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/rlxquery"), "dir");
  return folder;
}

function outputOf(program, args, cwd) {
  const { stdout, stderr } = spawnSync(program, args, {
    cwd,
    encoding: "utf8",
    env: PLAIN_ENVIRONMENT,
  });
  return (stdout + stderr).replace(/ +$/gm, "");
}

/** A line of three dots stands for any lines. */
function patternOf(shown) {
  const escaped = shown.replace(/ +$/gm, "").replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${escaped.replace(/^ *\\\.\\\.\\\.\n/gm, "(?:.*\\n)*?")}$`);
}

function headingsOf(page) {
  const titles = [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) => title);
  return titles.map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-"),
  );
}

for (const page of PAGES) {
  describe(page, () => {
    const text = readFileSync(page, "utf8");
    let cwd;
    const check = (example, shown, output) => {
      if (patternOf(shown).test(output)) return;
      if (!process.env.UPDATE_DOCS || /^ *\.\.\.$/m.test(shown)) expect(output).to.equal(shown);
      const updated = example.slice(0, example.length - shown.length) + output;
      writeFileSync(
        page,
        readFileSync(page, "utf8").replace(example, () => updated),
      );
    };

    for (const [, block] of text.matchAll(CONSOLE_BLOCK)) {
      for (const [example, command, shown] of block.matchAll(COMMAND)) {
        it(`shows the output of ${command.split("\n")[0]}`, () => {
          const script = `rlxquery() { "${process.execPath}" "${CLI}" "$@"; }\n${command}`;
          check(example, shown, outputOf("sh", ["-c", script], (cwd ??= playground())));
        });
      }
    }

    for (const [example, script, shown] of text.matchAll(SCRIPT)) {
      it(`shows the output of the script that ends ${script.trim().split("\n").at(-1)}`, () => {
        const output = outputOf(
          process.execPath,
          ["--input-type=module", "-e", script],
          (cwd ??= playground()),
        );
        check(example.slice(0, -"```".length), shown, output);
      });
    }

    for (const [, file, anchor] of text
      .replace(/```[^]*?```|`[^`\n]*`/g, "")
      .matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)) {
      it(`links to ${file}${anchor ? `#${anchor}` : ""}, which exists`, () => {
        const target = file ? join(dirname(page), file) : page;
        expect(existsSync(target)).to.equal(true);
        if (anchor) expect(headingsOf(target)).to.include(anchor);
      });
    }
  });
}
