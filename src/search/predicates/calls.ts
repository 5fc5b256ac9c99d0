// What each predicate's name means.
import { RlxError } from "../../errors/error.js";
import { choicesHint } from "../../hierarchy/hints.js";
import type { Call, Operator, Term } from "../../model/search/query.js";
import type { NodeId } from "../../tree/tree.js";
import { constraint, evidence, type Verdict } from "../algebra/operators.js";
import type { Context } from "../context.js";
import { settingsOf } from "../qualifiers.js";
import type { Scope } from "../structure/route.js";
import { about } from "./about.js";
import { keywordsOf } from "./keywords.js";
import { linked } from "./linked.js";
import { compared, tested } from "./values.js";

type Predicate = (scope: Scope, call: Call, context: Context) => Verdict;

function textOf(terms: readonly Term[]): string {
  const body = (term: Term): string => (term.kind === "word" ? term.text : textOf(term.words));
  return terms.map((term) => (term.sign ?? "") + body(term)).join(" ");
}

/** Unlike `<` and `=`, these are exact unless they are asked to be vague. */
function comparison(operator: Operator): Predicate {
  return (scope, { terms }, context) => {
    const asked = terms.flatMap((term) => settingsOf(term, "a value", context.warn).match ?? []);
    const byDegree = (asked.at(0) ?? context.match) === "vague";
    return constraint(compared(scope, { operator, value: textOf(terms), byDegree }, context));
  };
}

function link(direction: "to" | "from"): Predicate {
  return (scope, { terms }, context) =>
    evidence(linked(scope, direction, keywordsOf(terms, context.warn), context));
}

const BUILT_IN: Readonly<Record<string, Predicate>> = {
  about(scope, call, context) {
    const keywords = context.expansions.get(call) ?? keywordsOf(call.terms, context.warn);
    if (keywords.length === 0)
      context.warn(`There is no word to look for in ${textOf(call.terms)}`);
    return evidence(about(scope, keywords, context));
  },
  contains(scope, { terms }, context) {
    for (const term of terms) settingsOf(term, "a value", context.warn);
    const text = textOf(terms);
    const degreeOf = (node: NodeId): number =>
      Number(context.collection.stringValue(node).replace(/\s+/g, " ").includes(text));
    return constraint(tested(scope, degreeOf, () => `contains ${text}`, context));
  },
  eq: comparison("="),
  lt: comparison("<"),
  gt: comparison(">"),
  LinkTo: link("to"),
  LinkFrom: link("from"),
};

export function isAbout({ name }: Call, { predicates }: Context): boolean {
  return name.toLowerCase() === "about" && !predicates.has(name);
}

/** A registered predicate goes before a built-in one, whose name may be in any case. */
export function predicateOf({ name, at }: Call, { predicates }: Context): Predicate {
  const custom = predicates.get(name);
  if (custom) {
    return (scope, { terms }, context) => {
      const words = textOf(terms);
      const describe = (): string => `${name}(${words})`;
      return constraint(tested(scope, (node) => custom(node, words), describe, context));
    };
  }
  const builtIn = Object.keys(BUILT_IN).find((each) => each.toLowerCase() === name.toLowerCase());
  if (builtIn) return BUILT_IN[builtIn];
  throw new RlxError("RLX_UNKNOWN_PREDICATE", `There is no predicate named ${name}.`, {
    position: at,
    hint: choicesHint(name, [...Object.keys(BUILT_IN), ...predicates.keys()], "predicates"),
  });
}
