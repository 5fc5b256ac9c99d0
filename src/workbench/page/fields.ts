// A record's text runs together, so it is shown field by field. The XML may have been cut short,
// which a parser would refuse; since the serializer escapes `<`, a pattern will do.

interface Field {
  readonly name: string;
  readonly text: string;
}

const PIECE = /<(\/?)([^\s<>/]*)(?:"[^"]*"?|[^>"])*>?|[^<]+/g;
const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };
const MOST_REPEATS = 3;

/** The text of an element's children, by name. None if the element has text of its own. */
export function fieldsIn(xml: string): Field[] {
  const fields = new Map<string, string[]>();
  let values: string[] = [];
  let depth = 0;
  for (const [piece, slash, name] of xml.matchAll(PIECE)) {
    if (!piece.startsWith("<")) {
      if (depth > 1) values[values.length - 1] += piece;
      else if (piece.trim() !== "") return [];
    } else if (slash) depth--;
    else if (!/^<[!?]|\/>$/.test(piece) && ++depth === 2) {
      values = [...(fields.get(name) ?? []), ""];
      fields.set(name, values);
    }
  }
  return Array.from(fields, ([name, all]) => ({ name, text: listed(all) })).filter(
    ({ text }) => text !== "",
  );
}

function listed(values: readonly string[]): string {
  const filled = values.map((value) => value.trim()).filter((value) => value !== "");
  const shown = filled.length > MOST_REPEATS ? [...filled.slice(0, MOST_REPEATS), "etc."] : filled;
  return shown.join(", ").replace(/&#?\w+;/g, (entity) => ENTITIES[entity] ?? " ");
}
