// INEXscan, INEXname, INEXatts and INEXword for each path of a collection.
// A DTD gives them as fixed attributes.
import { RlxError, type Warn } from "../../errors/error.js";
import { lexicalName } from "../../model/names.js";
import type { TagRule } from "../../model/search/rules.js";
import { pathLabel, pathsUnder } from "../../tree/summary.js";
import type { Collection, SummaryPath } from "../../tree/tree.js";
import type { Reading } from "../words/build.js";
import { layerOf, wordIndex, type WordIndex } from "../words/word-index.js";

/** By tag name. */
export type RuleTable = Readonly<Record<string, TagRule>>;

const FORMS = new Map([
  [
    "INEXscan",
    { form: /^(all|element|content|nothing)$/, say: "all, element, content or nothing" },
  ],
  ["INEXname", { form: /^\S+$/, say: "a name" }],
  ["INEXatts", { form: /^(\S+\s+\S+(\s+|$))*$/, say: "pairs of names, such as `id - by author`" }],
  ["INEXword", { form: /^(break|join)$/, say: "break or join" }],
]);

function faultIn(tag: string, key: string, value: unknown): string | undefined {
  const known = FORMS.get(key);
  if (!known) return `<${tag}> has the rule ${key}; there are ${[...FORMS.keys()].join(", ")}.`;
  if (typeof value === "string" && known.form.test(value)) return undefined;
  return `${key} of <${tag}> must be ${known.say}.`;
}

export function checkedRules(table: unknown): RuleTable {
  const refuse = (message: string): never => {
    throw new RlxError("RLX_RULES", message, {
      hint: 'Rules look like { "scp": { "INEXscan": "content" }, "ip1": { "INEXname": "p" } }.',
    });
  };
  const entries = (value: unknown): [string, unknown][] =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.entries(value)
      : refuse("The rules must be an object that has an object for each tag.");
  for (const [tag, rule] of entries(table)) {
    for (const [key, value] of entries(rule)) {
      const fault = faultIn(tag, key, value);
      if (fault) refuse(fault);
    }
  }
  return table as RuleTable;
}

export class TagRules {
  readonly warnings: string[] = [];
  readonly reading = {
    skipped: new Set<number>(),
    breaking: new Set<number>(),
    joining: new Set<number>(),
  } satisfies Reading;
  private readonly names = new Map<SummaryPath, string>();
  private readonly indexes: Partial<Record<string, WordIndex>> = {};

  /** `given` goes before what the documents say. */
  constructor(
    private readonly collection: Collection,
    given: RuleTable,
  ) {
    const paths = pathsUnder(collection.summary);
    const { skipped } = this.reading;
    const unread = new Set<SummaryPath | undefined>();
    for (const path of paths) {
      if (unread.has(path.parent)) unread.add(path);
      if (path.kind === "text" && unread.has(path)) skipped.add(path.id);
      if (path.kind !== "element" || !path.name) continue;
      const tag = lexicalName(path.name);
      const own = [tag, path.name.local].find((name) => Object.hasOwn(given, name));
      const rule = {
        ...declaredRule(path, (message) => this.warnings.push(message)),
        ...(own !== undefined && given[own]),
      };
      this.apply(path, tag, unread.has(path) ? { INEXscan: "nothing" } : rule);
      if (rule.INEXscan === "nothing" || rule.INEXscan === "element") unread.add(path);
    }
  }

  /** Undefined for whatever a query cannot reach. */
  nameOf(path: SummaryPath): string | undefined {
    return this.names.get(path);
  }

  /** The index that has the words of the nodes at `path`. */
  indexFor(path: SummaryPath): WordIndex {
    const layer = layerOf(path);
    return (this.indexes[layer] ??= wordIndex(this.collection, layer, this.reading));
  }

  private apply(path: SummaryPath, tag: string, rule: TagRule): void {
    const { INEXscan = "all", INEXname = tag, INEXatts = "", INEXword } = rule;
    const isIndexed = INEXscan === "all" || INEXscan === "element";
    if (isIndexed) this.names.set(path, INEXname);
    if (INEXword === "break") this.reading.breaking.add(path.id);
    else if (INEXword === "join" || INEXscan === "content") this.reading.joining.add(path.id);

    const pairs = INEXatts.split(/\s+/).map((name) => name.replace(/^@/, ""));
    for (const child of path.children) {
      if (child.kind !== "attribute" || !child.name) continue;
      const name = lexicalName(child.name);
      const listed = pairs.findIndex((each, at) => at % 2 === 0 && each === name);
      const renamed = listed < 0 ? name : pairs[listed + 1];
      if (isIndexed && renamed !== "-" && !FORMS.has(name)) this.names.set(child, renamed);
    }
  }
}

function declaredRule(path: SummaryPath, warn: Warn): TagRule {
  const { collection } = path;
  const rule: Record<string, string> = {};
  for (const child of path.children) {
    const key = child.name?.local ?? "";
    if (child.kind !== "attribute" || !FORMS.has(key)) continue;
    const values = collection.valuesAt(child);
    const value = values.value(0).trim();
    const fault =
      values.count(0) < path.count
        ? `${key} is not the same on every ${pathLabel(path)}.`
        : faultIn(path.name?.local ?? "", key, value);
    if (fault) warn(`${fault} It is ignored.`);
    else rule[key] = value;
  }
  return rule;
}
