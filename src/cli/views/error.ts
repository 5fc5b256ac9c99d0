import { RlxError } from "../../errors/error.js";
import { colorsFor, printable } from "../terminal.js";
import { widthOf } from "./layout.js";

/** What went wrong, where, and the mend. Never a stack trace. */
export function errorLines(error: unknown): string[] {
  const { red, bold, dim, cyan } = colorsFor(process.stderr);
  if (!(error instanceof RlxError)) {
    return [
      `${red(bold("error:"))} ${printable(String(error))}`,
      "This is a fault in rlxquery. Please report it, with the command.",
    ];
  }
  const { message, code, position, excerpt, hint } = error;
  const lines = [`${red(bold("error:"))} ${printable(message)} ${dim(`[${code}]`)}`];
  if (position)
    lines.push(
      dim(`  at ${printable(position.file ?? "query")}:${position.line}:${position.column}`),
    );
  if (excerpt) {
    const shown = (text: string): string => printable(text).replace(/[\t\n]/g, " ");
    const indent = " ".repeat(widthOf(shown(excerpt.text.slice(0, excerpt.caret))));
    lines.push(`  ${shown(excerpt.text)}`, `  ${indent}${red("^")}`);
  }
  if (hint) lines.push(`${cyan("hint:")} ${printable(hint)}`);
  return lines;
}
