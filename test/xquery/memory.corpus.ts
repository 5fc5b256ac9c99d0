import { execFileSync } from "node:child_process";
import { expect } from "chai";

const support = new URL("support.ts", import.meta.url).href;

/** The error code of a query that runs in a process with a small heap. */
function codeWithSmallHeap(query) {
  const script = `const { errorOf, run } = await import(${JSON.stringify(support)});
    process.stdout.write(errorOf(() => run(${JSON.stringify(query)})).code);`;
  const flags = ["--max-old-space-size=200", "--import=tsx", "--input-type=module"];
  return execFileSync(process.execPath, [...flags, "--eval", script], { encoding: "utf8" });
}

describe("a query that outgrows the heap", () => {
  const pairs = "for $a in 1 to 9999, $b in 1 to 9999";
  for (const query of [
    `${pairs} return <a>{$b}</a>`,
    `<r>{${pairs} return <a>{$b}</a>}</r>`,
    `${pairs} order by $b return 1`,
  ]) {
    it(`is refused: ${query}`, () => {
      expect(codeWithSmallHeap(query)).to.equal("RLX_LIMIT");
    });
  }
});
