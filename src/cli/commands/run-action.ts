import { dirname } from "node:path";
import { Execution, inSource, parseSource, type Source } from "../../library/execution.js";
import { openWorkspace } from "../../library/workspace.js";
import { findAll } from "../../model/walk.js";
import { hierarchyPaths, inputOptions, type HierarchyFlags, type InputFlags } from "../options.js";
import { writeLines } from "../output.js";
import { queryAmong } from "../query-source.js";
import { colors, colorsFor, printable, warn } from "../terminal.js";
import { explanationLines } from "../views/explanation.js";
import { FORMATS } from "../views/formats.js";
import { Notice } from "../views/notice.js";
import { tableLines } from "../views/table.js";

export interface RunFlags extends InputFlags, HierarchyFlags {
  readonly file?: string;
  readonly var?: ReadonlyMap<string, readonly string[]>;
  readonly exact?: boolean;
  readonly atLeast?: number;
  readonly minScore?: number;
  readonly timeout?: number;
  readonly engine: "indexed" | "dom";
  readonly format?: keyof typeof FORMATS | "table";
  readonly limit?: number;
  readonly explain?: boolean;
  readonly emitXquery?: boolean;
}

const TOO_FEW = 1;

export async function runQuery(operands: readonly string[], flags: RunFlags): Promise<void> {
  const { file, exact, atLeast, minScore, limit, explain, engine, timeout } = flags;
  const reading = inputOptions(flags);
  const { text, rest: inputs } = queryAmong(operands, file);
  const source = parseSource(text, reading.limits, file);
  const access = { folder: dirname(file ?? "."), anywhere: true };
  const workspace = await openWorkspace(
    inputs,
    { ...reading, engine, tah: hierarchyPaths(flags) },
    access,
  );
  const options = {
    exact,
    atLeast,
    minScore,
    limit,
    explain,
    variables: Object.fromEntries(flags.var ?? []),
  };
  try {
    const execution = new Execution(
      workspace,
      source.query,
      options,
      timeout && Date.now() + timeout * 1000,
    );
    await report(execution, source, flags);
    if (execution.run.total() < execution.run.atLeast) process.exitCode = TOO_FEW;
  } catch (error) {
    throw inSource(error, source);
  }
}

async function report(execution: Execution, source: Source, flags: RunFlags): Promise<void> {
  const { run } = execution;
  const { format = process.stdout.isTTY ? "table" : "xml" } = flags;
  const notice = new Notice();
  const answers = notice.watching(execution.answers());
  if (flags.emitXquery) await writeLines(forTerminal([run.relaxedQuery()]));
  else if (format !== "table") await writeLines(forTerminal(FORMATS[format](execution, answers)));
  else {
    const literals = findAll(source.query.body, () => true).flatMap((expr) =>
      expr.kind === "literal" ? expr.value : [],
    );
    const total = Math.min(run.total(), flags.limit ?? Infinity);
    await writeLines(
      tableLines(answers, {
        total,
        literals,
        foldAfter: flags.limit === undefined ? run.atLeast : Infinity,
      }),
    );
  }

  const counts = {
    total: run.total(),
    exactCount: run.exactCount(),
    atLeast: run.atLeast,
    relaxes: !flags.exact,
  };
  const remarks = [
    ...notice.headline(counts),
    ...(format === "xml" || format === "text" ? notice.details() : []),
  ];
  const isShown = flags.explain && format === "table" && !flags.emitXquery;
  if (isShown)
    await writeLines([...explanationLines(run.explain(), run.relaxedQuery(), colors), ""]);
  else if (flags.explain && format !== "json")
    remarks.push(...explanationLines(run.explain(), run.relaxedQuery(), colorsFor(process.stderr)));
  for (const warning of execution.warnings) warn(warning);
  for (const remark of remarks) process.stderr.write(`${remark}\n`);
}

/** Into a file or a pipe the text goes unchanged. */
function* forTerminal(lines: Iterable<string>): Iterable<string> {
  for (const line of lines) yield process.stdout.isTTY ? printable(line) : line;
}
