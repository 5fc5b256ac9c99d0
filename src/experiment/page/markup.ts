// HTML in which every value is escaped, unless it is itself markup.
import { escapeUTF8 } from "entities/escape";

export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | null | readonly Content[];

function sourceOf(content: Content): string {
  if (content === false || content === null) return "";
  if (content instanceof Markup) return content.source;
  return typeof content === "object" ? content.map(sourceOf).join("") : escapeUTF8(String(content));
}

export function markup(fixed: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(String.raw({ raw: fixed }, ...values.map(sourceOf)));
}
