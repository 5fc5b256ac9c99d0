// Text with places where it may break. A group stays on one line if it fits, or else breaks at
// all of its own places.

export type Layout = string | readonly Layout[] | Gap | Group | Indent;

interface Gap {
  /** What stands here when the line is not broken. */
  readonly gap: string;
}

interface Group {
  readonly group: Layout;
  readonly width: number;
}

interface Indent {
  readonly indent: Layout;
}

const COLUMNS = 100;
/** Room for the closing brackets and commas that may follow a group on its line. */
const MARGIN = 4;

export const LINE: Gap = { gap: " " };
const SOFT_LINE: Gap = { gap: "" };

const isList = (layout: Layout): layout is readonly Layout[] => Array.isArray(layout);

function widthOf(layout: Layout): number {
  if (typeof layout === "string") return layout.length;
  if (isList(layout)) return layout.reduce((sum: number, part) => sum + widthOf(part), 0);
  if ("gap" in layout) return layout.gap.length;
  return "group" in layout ? layout.width : widthOf(layout.indent);
}

export function group(...parts: Layout[]): Layout {
  return { group: parts, width: widthOf(parts) };
}

/** A group that never fits, so the groups around it break too. */
export function lines(parts: readonly Layout[]): Layout {
  return { group: join(parts, LINE), width: Infinity };
}

export function indent(...parts: Layout[]): Layout {
  return { indent: parts };
}

export function join(parts: readonly Layout[], separator: Layout): Layout {
  return parts.map((part, index) => (index === 0 ? part : [separator, part]));
}

export function commas(parts: readonly Layout[]): Layout {
  return join(parts, [",", LINE]);
}

export function bracketed(open: string, inside: Layout, close: string): Layout {
  return group(open, indent(SOFT_LINE, inside), SOFT_LINE, close);
}

/** `head`, then `body` on the same line or indented on the next. */
export function hanging(head: Layout, body: Layout): Layout {
  return group(head, indent(LINE, body));
}

export function render(root: Layout, pretty = false): string {
  let text = "";
  let lineStart = 0;
  const write = (layout: Layout, margin: string, broken: boolean): void => {
    if (typeof layout === "string") text += layout;
    else if (isList(layout)) for (const part of layout) write(part, margin, broken);
    else if ("indent" in layout) write(layout.indent, `${margin}  `, broken);
    else if ("group" in layout) {
      const overflows = text.length - lineStart + layout.width > COLUMNS - MARGIN;
      write(layout.group, margin, broken && overflows);
    } else if (broken) {
      lineStart = text.length + 1;
      text += `\n${margin}`;
    } else text += layout.gap;
  };
  write(group(root), "", pretty);
  return text;
}
