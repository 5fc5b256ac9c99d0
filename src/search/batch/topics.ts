// Files of topics: INEX's, in the forms of 2003 and 2009, and lines of an id, a tab and a query.
import { basename } from "node:path";
import { RlxError, type Warn } from "../../errors/error.js";
import { elementsIn } from "../../hierarchy/content.js";
import { filesOf } from "../../input/files.js";
import { readBytes, readText } from "../../input/text-file.js";
import { readElements, type XmlElement } from "../../xml/elements.js";

export interface Topic {
  readonly id: string;
  readonly text: string;
  /** Stands for the file in the position of an error. */
  readonly place: string;
  /** The 2003 form says whether its title is content only, or content and structure. */
  readonly queryType?: string;
}

const TOPIC_TAGS = ["topic", "inex_topic"];
const STARTS_WITH_TAG = /^[\s\0\xEF\xBB\xBF\xFE\xFF]*</;

/** Without a `field`, a topic's query is its `castitle` if it has one, or else its `title`. */
export async function readTopics(
  inputs: readonly string[],
  field: string | undefined,
  warn: Warn,
): Promise<Topic[]> {
  const topics = new Map<string, Topic>();
  for (const input of inputs) {
    for (const file of await filesOf(input)) {
      if (file === "-") throw refusal("Topics cannot come from standard input.", "Name a file.");
      const bytes = readBytes(file);
      const found = STARTS_WITH_TAG.test(bytes.toString("latin1", 0, 256))
        ? inexTopics(readElements(bytes, { file, warn }), file, field, warn)
        : tabbedTopics(readText(file), file);
      if (found.length === 0) {
        throw refusal(
          `${file} has no topics.`,
          "Give INEX topics, or lines of an id, a tab and a query.",
        );
      }
      for (const topic of found) {
        if (topics.has(topic.id))
          throw refusal(`Two topics have the id ${topic.id}.`, "Rename one.");
        topics.set(topic.id, topic);
      }
    }
  }
  return [...topics.values()];
}

function refusal(message: string, hint: string, position?: RlxError["position"]): RlxError {
  return new RlxError("RLX_TOPICS", message, { hint, position });
}

function topicOf(id: string, text: string, file: string): Topic {
  // A run's columns are parted by spaces.
  return { id: id.trim().replace(/\s+/g, "_"), text: text.trim(), place: `${file}#${id}` };
}

function tabbedTopics(text: string, file: string): Topic[] {
  return text.split("\n").flatMap((line, index) => {
    if (line.trim() === "") return [];
    const tab = line.indexOf("\t");
    if (tab > 0) return topicOf(line.slice(0, tab), line.slice(tab + 1), file);
    const position = { file, line: index + 1, column: 1 };
    throw refusal("This line is no topic.", "Write an id, a tab and the query.", position);
  });
}

function inexTopics(
  root: XmlElement,
  file: string,
  field: string | undefined,
  warn: Warn,
): Topic[] {
  const elements = [root, ...elementsIn(root)].filter(({ name }) =>
    TOPIC_TAGS.includes(name.local),
  );
  return elements.flatMap((element, index) => {
    const attribute = (wanted: string): string | undefined =>
      element.attributes.find(({ name }) => name.local === wanted)?.value || undefined;
    const unnamed = element === root ? basename(file).replace(/\..*/, "") : String(index + 1);
    const id = attribute("topic_id") ?? attribute("id") ?? unnamed;
    const fields = field === undefined ? ["castitle", "title"] : [field];
    const text = fields
      .flatMap((wanted) => elementsIn(element).filter(({ name }) => name.local === wanted))
      .map(({ children }) => children.filter((child) => typeof child === "string").join(""))
      .find((each) => each.trim() !== "");
    if (text !== undefined)
      return { ...topicOf(id, text, file), queryType: attribute("query_type") };
    warn(`Topic ${id} has no ${fields.join(" or ")}, and is left out.`);
    return [];
  });
}

/** A search for the elements at `target` that are about `text`, in which nothing is syntax. */
export function aboutWords(target: string, text: string): string {
  const words = text
    .replace(/["\u201C-\u201F()[\]{},]/g, " ")
    .replace(/(?<!\S)(?!-\d+(?:\.\d+)?(?!\S))[-+]+/g, "");
  return `${target.startsWith("/") ? "" : "//"}${target}[about(., ${words.trim()})]`;
}
