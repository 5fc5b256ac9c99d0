const DOUBLE =
  /^[ \t\n\r]*(?:([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN)|(-?)INF)[ \t\n\r]*$/;

/** The `xs:double` that `text` spells, if any. */
export function parseDouble(text: string): number | undefined {
  const match = DOUBLE.exec(text);
  return match ? Number(match[1] ?? `${match[2]}Infinity`) : undefined;
}
