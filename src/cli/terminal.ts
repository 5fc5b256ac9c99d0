import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Colours if `stream` is a terminal or FORCE_COLOR asks for them, and never under NO_COLOR. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY && TERM !== "dumb";
  return picocolors.createColors(!NO_COLOR && Boolean(wanted));
}

export const colors = colorsFor(process.stdout);

// Control characters, and the marks that make a terminal reorder text.
const UNPRINTABLE = /[^\P{Cc}\t\n]|[\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a document or a query, with nothing left in it that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

export function warn(message: string): void {
  process.stderr.write(`${colorsFor(process.stderr).yellow("warning:")} ${printable(message)}\n`);
}
