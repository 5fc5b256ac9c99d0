import { Option, type Command } from "commander";
import { RlxError } from "../../errors/error.js";
import { addExamples, addLimitOption, inputOptions, type InputFlags } from "../options.js";
import { writeLines } from "../output.js";

interface ParseFlags extends InputFlags {
  readonly file?: string;
  readonly positions?: boolean;
  readonly print?: boolean;
}

export function addParseCommand(program: Command): void {
  const parse = program
    .command("parse")
    .description("print a query's object model as JSON")
    .argument("[query]", "the query, in single quotes; leave it out with -f")
    .option("-f, --file <file>", "read the query from a file")
    .addOption(new Option("--language <name>", "the query's language").choices(["rlxquery"]))
    .option("--positions", "include where each part stands in the query")
    .option("--print", "print the model as a query again, instead of as JSON")
    .action(printModel);
  addExamples(addLimitOption(parse), [
    `rlxquery parse '//book[year = ~2001] AT-LEAST 3'`,
    "rlxquery parse -f query.rlxq --print",
  ]);
}

async function printModel(query: string | undefined, flags: ParseFlags): Promise<void> {
  const [{ queryAmong }, { parseQuery }, { printQuery }] = await Promise.all([
    import("../query-source.js"),
    import("../../syntax/parse.js"),
    import("../../model/print.js"),
  ]);
  const { text, rest } = queryAmong(query === undefined ? [] : [query], flags.file);
  if (rest.length > 0) throw new RlxError("RLX_USAGE", "Give a query or -f, not both.");
  const model = parseQuery(text, { file: flags.file, limits: inputOptions(flags).limits });
  const omitPositions = (key: string, value: unknown): unknown =>
    key === "at" && !flags.positions ? undefined : value;
  await writeLines([
    flags.print ? printQuery(model, { pretty: true }) : JSON.stringify(model, omitPositions, 2),
  ]);
}
