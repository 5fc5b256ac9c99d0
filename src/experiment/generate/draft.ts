// A query in parts, so that mistakes can be made in it.
import { tidyTerm } from "../../hierarchy/hierarchy.js";
import { quote } from "../../model/print/atoms.js";
import { pathsDownTo, stepLabel } from "../../tree/summary.js";
import type { Collection, NodeId, SummaryPath } from "../../tree/tree.js";
import type { Random } from "../random.js";
import { fieldsOf } from "./records.js";

const LONGEST_REMEMBERED = 40;
const NUMBER = /^-?(?:0|[1-9]\d{0,11})(?:\.\d{1,6})?$/;
const LONG_WORD = /\p{L}{5,30}/gu;
/** Keys, addresses and time stamps: nobody types these from memory. */
const CODE = /^\S*[\d/@_]\S*$|\d:\d\d/;

export interface Condition {
  /** Where the value was read. */
  readonly field: SummaryPath;
  /** Such as `["authors", "author"]` or `["@year"]`. */
  readonly steps: readonly string[];
  readonly test: "number" | "equals" | "contains";
  readonly value: string;
  /** For a number: how far from `value` it may lie. */
  readonly slack?: number;
}

export interface Draft {
  readonly record: SummaryPath;
  /** The tag that the query asks for. */
  readonly tag: string;
  readonly conditions: readonly Condition[];
}

/** One condition for each field of `record` that a person might remember, in a random order. */
export function conditionsOn(collection: Collection, record: NodeId, random: Random): Condition[] {
  const byField = new Map<SummaryPath, Condition>();
  for (const node of random.shuffled(fieldsOf(collection, record))) {
    const field = collection.pathOf(node);
    if (byField.has(field) || field.name?.local === "id") continue;
    const remembered = rememberedOf(collection.stringValue(node), random);
    const steps = pathsDownTo(field, collection.pathOf(record)).map(stepLabel);
    if (remembered) byField.set(field, { field, steps, ...remembered });
  }
  return random.shuffled([...byField.values()]);
}

/** A short value whole, and one word of a long one. */
function rememberedOf(text: string, random: Random): Pick<Condition, "test" | "value"> | undefined {
  const value = tidyTerm(text);
  if (NUMBER.test(value)) return { test: "number", value };
  if (CODE.test(value) || !/\p{L}/u.test(value)) return undefined;
  if (value.length <= LONGEST_REMEMBERED && value.split(" ").length <= 4)
    return { test: value === text ? "equals" : "contains", value };
  const word = random.pick(value.match(LONG_WORD) ?? []);
  return word === undefined ? undefined : { test: "contains", value: word };
}

export function queryOf(draft: Draft): string {
  const where = draft.conditions.map(conditionText).join(" and ");
  return `${prologOf(draft)}for $r in //${draft.tag} where ${where} return $r AT-LEAST 10`;
}

function conditionText({ steps, test, value, slack }: Condition): string {
  const path = `$r/${steps.join("/")}`;
  if (test === "contains") return `contains(${path}, ${quote(value)})`;
  if (test === "equals") return `${path} = ${quote(value)}`;
  if (slack === undefined) return `${path} = ${value}`;
  return `${path}[. >= ${Number(value) - slack} and . <= ${Number(value) + slack}]`;
}

/** Declares the namespaces of the record and its fields, under the documents' own prefixes. */
function prologOf({ record, conditions }: Draft): string {
  const paths = [...conditions.flatMap(({ field }) => pathsDownTo(field, record)), record];
  const uris = new Map(
    paths.flatMap(({ name }) =>
      name?.uri && name.prefix !== "xml" ? [[name.prefix, name.uri]] : [],
    ),
  );
  return Array.from(uris, ([prefix, uri]) =>
    prefix === ""
      ? `declare default element namespace ${quote(uri)}; `
      : `declare namespace ${prefix} = ${quote(uri)}; `,
  ).join("");
}
