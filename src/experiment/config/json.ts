// Reads JSON against a schema, with errors that say where the fault is and how to mend it.
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from "jsonc-parser";
import type { z } from "zod";
import { excerptAt, RlxError } from "../../errors/error.js";
import { choicesHint } from "../../hierarchy/hints.js";

type KeyPath = readonly PropertyKey[];

const QUOTING = 'Keys and text go in straight double quotes; write \\" for a quote inside.';
const SYNTAX_HINTS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: QUOTING,
  UnexpectedEndOfString: "Close the text with a double quote on the same line.",
  InvalidEscapeCharacter: "Write \\\\ for a backslash, or / in a path.",
  InvalidCommentToken: "JSON has no comments: remove it.",
  PropertyNameExpected: "Write a key in double quotes, or remove the comma before this place.",
  ValueExpected: "Write a value, or remove the comma before this place.",
  CommaExpected: `Add the comma that is missing before this place. ${QUOTING}`,
  ColonExpected: "Add a colon after the key.",
  CloseBraceExpected: "Add the closing }.",
  CloseBracketExpected: "Add the closing ].",
  EndOfFileExpected: "Remove what follows the value.",
};
const TYPE_NAMES: Partial<Record<string, string>> = {
  string: "text in double quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
  record: "an object in { }",
};
const MOST_NESTING = 100;

/** One JSON value: a whole file, or the line of a JSON Lines file that `line` numbers. */
export class JsonSource {
  private readonly root: Node | undefined;

  constructor(
    private readonly text: string,
    private readonly file: string,
    private readonly line = 1,
  ) {
    const errors: ParseError[] = [];
    try {
      this.root = parseTree(text, errors, { disallowComments: true });
    } catch {
      throw this.errorAt(0, "The JSON is nested too deeply.", "Remove the extra brackets.");
    }
    if (errors.length > 0) {
      const hint = SYNTAX_HINTS[printParseErrorCode(errors[0].error)] ?? QUOTING;
      throw text.trim() === ""
        ? this.errorAt(0, "The file is empty.", "See rlxquery experiment --help for an example.")
        : this.errorAt(errors[0].offset, "This is not valid JSON.", hint);
    }
    if (this.root) this.checkKeys(this.root, 0);
  }

  read<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    const result = schema.safeParse(this.root && getNodeValue(this.root));
    if (result.success) return result.data;
    // A misspelt key also leaves a required one missing, and is the better thing to be told.
    const issues = result.error.issues.flatMap(innermost);
    throw this.explain(issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0]);
  }

  /** An error at the value under `path`; or at the object that lacks it. */
  error(path: KeyPath, message: string, hint?: string): RlxError {
    const node = this.nodeAt(path) ?? this.nodeAt(path.slice(0, -1));
    return this.errorAt(node?.offset ?? 0, message, hint);
  }

  /** Schemas give the mend as their message; see `keyed` for that of unknown keys. */
  private explain(issue: z.core.$ZodIssue): RlxError {
    const { path, message } = issue;
    const name = path.length > 0 ? `"${labelOf(path)}"` : "The top level";
    if (issue.code === "unrecognized_keys") {
      const [key] = issue.keys;
      return this.errorAt(
        this.nodeAt([...path, key])?.parent?.offset ?? 0,
        `Unknown key "${labelOf([...path, key])}".`,
        choicesHint(key, message.split(" "), "keys"),
      );
    }
    const node = this.nodeAt(path);
    const expected = expectedBy(issue);
    if (!node)
      return this.error(path, `${name} is missing.`, `Add "${String(path.at(-1))}": ${expected}.`);
    const hint =
      issue.code === "invalid_value" && issue.values.length > 1
        ? choicesHint(String(node.value), issue.values.map(String), "choices")
        : `Write ${expected}.`;
    return this.error(path, `${name} cannot have this value.`, hint);
  }

  private checkKeys(node: Node, depth: number): void {
    if (depth > MOST_NESTING)
      throw this.errorAt(
        node.offset,
        "The JSON is nested too deeply.",
        "Remove the extra brackets.",
      );
    const seen = new Set<unknown>();
    for (const child of node.children ?? []) {
      const key: unknown = child.children?.[0]?.value;
      if (child.type === "property" && seen.size === seen.add(key).size)
        throw this.errorAt(child.offset, `The key "${String(key)}" comes twice.`, "Remove one.");
      this.checkKeys(child, depth + 1);
    }
  }

  private nodeAt(path: KeyPath): Node | undefined {
    const keys = path.map((key) => (typeof key === "number" ? key : String(key)));
    return this.root && findNodeAtLocation(this.root, keys);
  }

  private errorAt(offset: number, message: string, hint?: string): RlxError {
    const before = this.text.slice(0, offset).split("\n");
    const place = { line: before.length, column: before[before.length - 1].length + 1 };
    return new RlxError("RLX_EXPERIMENT", message, {
      position: { ...place, line: place.line + this.line - 1, file: this.file },
      excerpt: excerptAt(this.text, place),
      hint,
    });
  }
}

/** Of a union, the faults of the alternative that has the value's type, if one has. */
function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  if (issue.code !== "invalid_union") return [issue];
  const meant = issue.errors.find(([{ code, path }]) => code !== "invalid_type" || path.length > 0);
  return (
    meant?.flatMap((each) => innermost({ ...each, path: [...issue.path, ...each.path] })) ?? [issue]
  );
}

function expectedBy(issue: z.core.$ZodIssue): string {
  switch (issue.code) {
    case "invalid_type":
      return TYPE_NAMES[issue.expected] ?? issue.expected;
    case "too_small":
      return issue.origin === "number"
        ? `a number ${issue.inclusive ? "of at least" : "above"} ${issue.minimum}`
        : "something that is not empty";
    case "too_big":
      return `a number of at most ${issue.maximum}`;
    default:
      return issue.message;
  }
}

/** `configurations[1].method` */
function labelOf(path: KeyPath): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  return steps.join("").replace(/^\./, "");
}
