// Fitting text to a terminal.
import { eastAsianWidth } from "get-east-asian-width";
import { printable } from "../terminal.js";

const DEFAULT_COLUMNS = 100;
const PLAIN = /^[ -~]*$/;
const NO_WIDTH = /[\p{M}\p{Cf}]/u;

/** A piece of a line, and how to colour it. */
export interface Span {
  readonly text: string;
  readonly paint?: (text: string) => string;
}

export function columns(): number {
  return Math.max(40, process.stdout.columns || Number(process.env.COLUMNS) || DEFAULT_COLUMNS);
}

export function widthOf(text: string): number {
  if (PLAIN.test(text)) return text.length;
  let width = 0;
  for (const character of text)
    width += NO_WIDTH.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

/** Text from a document, on one line and safe to show. */
export function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " ").trim());
}

export function clipped(text: string, width: number): string {
  if (text.length <= width * 4 && widthOf(text) <= width) return text;
  let kept = "";
  let used = 1;
  for (const character of text) {
    used += widthOf(character);
    if (used > width) break;
    kept += character;
  }
  return `${kept.trimEnd()}…`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** `groups` in lines of at most `width`, broken between groups; what passes `most` lines is cut. */
export function flow(
  groups: readonly (readonly Span[])[],
  separator: Span,
  width: number,
  most = Infinity,
): string[] {
  const painted = ({ text, paint }: Span): string => paint?.(text) ?? text;
  const lines: string[] = [];
  let room = 0;
  for (const group of groups) {
    const needed = group.reduce((total, { text }) => total + widthOf(text), 0);
    if (needed + separator.text.length <= room) {
      lines[lines.length - 1] += painted(separator);
      room -= separator.text.length;
    } else if (lines.length === most) {
      return room >= 2 ? lines.with(-1, `${lines[most - 1]} …`) : lines;
    } else {
      lines.push("");
      room = width;
    }
    for (const span of group) {
      const text = room > 0 ? clipped(span.text, room) : "";
      lines[lines.length - 1] += painted({ ...span, text });
      room = text === span.text ? room - widthOf(text) : 0;
    }
  }
  return lines;
}
