// Puts together the matcher for one condition on one field.
import { lazy } from "../../collections/maps.js";
import { conceptsNamed, rungsAbove, rungsAboveConcept, termsUnder } from "../../hierarchy/climb.js";
import type { Hierarchy } from "../../hierarchy/hierarchy.js";
import * as build from "../../model/build.js";
import type { Expr } from "../../model/expressions.js";
import { plainName } from "../../model/names.js";
import { printExpr } from "../../model/print.js";
import { textTest } from "../../xquery/compare.js";
import { isText, stringOf, untyped } from "../../xquery/items.js";
import { Scope } from "../../xquery/scope.js";
import type { Context } from "../context.js";
import type { Choice, Condition, Operator, Wanted } from "../plan/plan.js";
import { occurrences, valuesContaining, valuesWhere, type Field } from "./field.js";
import { fullTextMatcher } from "./full-text.js";
import { bestOf, demoted, deferredTier, EXACT, type Matcher } from "./matcher.js";
import { distanceMatcher, laddersIn, OTHER_NOTATION } from "./numeric.js";
import { OTHER_CASE, type TextOperator } from "./phrase.js";
import { isTextOperator, targetOf } from "./target.js";
import { nearestTerm, respellingsBeside, rungMatches, termMatcher } from "./terms.js";
import { categoryMatcher, wordMatcher } from "./text.js";

/** The last value that PREFER lists is this similar, and whatever it does not list is less. */
const LAST_PREFERRED = 0.9;
const UNLISTED = 0.85;
const VALUE = plainName("value");

const TEXT_TESTS: Partial<Record<Operator, (text: string, part: string) => boolean>> = {
  contains: (text, part) => text.includes(part),
  "starts-with": (text, part) => text.startsWith(part),
  "ends-with": (text, part) => text.endsWith(part),
};

/** Plain XQuery for the exact test of `subject` against `choice`. */
export function exactTest(
  subject: Expr,
  operator: Operator,
  choice: Choice,
  named: Hierarchy | undefined,
  context: Context,
): Expr {
  switch (operator) {
    case "exists":
      return build.call("exists", subject);
    case "contains":
    case "starts-with":
    case "ends-with":
      return build.call(operator, subject, context.exact.of(choice.written));
    default: {
      const concept = choice.wanted.find((wanted) => wanted.kind === "concept");
      return context.exact.comparison(
        subject,
        operator,
        choice.written,
        named ?? concept?.hierarchy,
      );
    }
  }
}

export class MatcherMaker {
  /** With `bySpread`, distances count in standard deviations. `applied` is used unless one is named. */
  constructor(
    private readonly context: Context,
    private readonly condition: Condition,
    private readonly field: Field,
    private readonly bySpread = false,
    private readonly applied?: Hierarchy,
  ) {}

  /** All of the condition's levels. */
  whole(): Matcher {
    const { choices, operator, search } = this.condition;
    if (search) return fullTextMatcher(search, this.field);
    if (choices.length === 0) return this.exactly(() => true);
    const later = choices.length - 1;
    const standing = (rank: number): number => 1 - ((1 - LAST_PREFERRED) * rank) / (later || 1);
    const listed = choices.map((choice, rank) =>
      demoted(this.exact(choice, operator), rank, standing(rank)),
    );
    const others = choices.flatMap(({ wanted }, rank) =>
      wanted.map((each) =>
        demoted(this.near(each), later, later > 0 ? UNLISTED * standing(rank) : 1),
      ),
    );
    return bestOf([...listed, ...others]);
  }

  /** The values that are those asked for, but for slips: whether they occur tells what a path is. */
  evidence(): Matcher {
    const { choices } = this.condition;
    // Some value of almost any field passes a bound; few fields have values near it.
    const operator = isTextOperator(this.condition.operator) ? this.condition.operator : "=";
    const near = choices
      .flatMap(({ wanted }) => wanted)
      .flatMap((wanted) => {
        const target = targetOf(wanted, operator, this.field);
        if (target) return distanceMatcher(target, this.field, undefined, false);
        return wanted.kind === "value" && isText(wanted.value)
          ? wordMatcher(wanted.value.value, operator, this.field)
          : [];
      });
    // The exact test of a range of numbers would warn of text in fields that the query never reads.
    const isRange = (each: Wanted): boolean =>
      each.kind === "interval" && targetOf(each, operator, this.field) !== undefined;
    const plain = choices.filter(({ wanted }) => !wanted.every(isRange));
    return bestOf([...plain.map((choice) => this.exact(choice, operator)), ...near]);
  }

  /** How a value is one that REJECT lists: as it is listed, or in another case or notation. */
  rejection(reject: Choice): (text: string) => "listed" | "respelt" | undefined {
    const forms = reject.wanted.flatMap((wanted) => {
      const target = targetOf(wanted, "=", this.field);
      if (target)
        return { matcher: distanceMatcher(target, this.field, [], false), least: OTHER_NOTATION };
      return wanted.kind === "value"
        ? { matcher: wordMatcher(stringOf(wanted.value), "=", this.field), least: OTHER_CASE }
        : [];
    });
    const exact = this.exact(reject, "=");
    return (text) => {
      if (exact.match(text, 0)) return "listed";
      return forms.some(({ matcher, least }) => matcher.match(text, 1) === least)
        ? "respelt"
        : undefined;
    };
  }

  private exact(choice: Choice, operator: Operator): Matcher {
    const values = choice.wanted.flatMap((wanted) => (wanted.kind === "value" ? wanted.value : []));
    if (values.length < choice.wanted.length) {
      const { context, condition } = this;
      const test = exactTest(
        build.variable(VALUE),
        operator,
        choice,
        condition.side.hierarchy,
        context,
      );
      return this.exactly((text) =>
        context.evaluator.holds(test, Scope.EMPTY.bind(VALUE, [untyped(text)])),
      );
    }
    const hasPart = TEXT_TESTS[operator];
    if (hasPart) {
      const part = values.map(stringOf).join("");
      const holds = (text: string): boolean => hasPart(text, part);
      return this.exactly(holds, () => valuesContaining(this.field, part).filter(holds));
    }
    const tests = values.map((value) => textTest(operator as "=", value));
    const test = (text: string): boolean => tests.some((each) => each(text));
    if (operator !== "=" || !values.every(isText)) return this.exactly(test);
    return this.exactly(test, () =>
      values.map(stringOf).filter((text) => occurrences(this.field, text) > 0),
    );
  }

  private exactly(
    test: (text: string) => boolean,
    list = (): string[] => valuesWhere(this.field, test),
  ): Matcher {
    return {
      match: (text) => (test(text) ? EXACT : undefined),
      tiers: lazy(() => [deferredTier(1, list)]),
      deepestLevel: () => 0,
    };
  }

  private near(wanted: Wanted): Matcher {
    const {
      condition: { operator },
      field,
    } = this;
    const hierarchy =
      wanted.kind === "concept"
        ? wanted.hierarchy
        : (this.condition.side.hierarchy ?? this.applied);
    const target = targetOf(wanted, operator, field);
    if (target && hierarchy?.kind !== "text") {
      const ladders = hierarchy?.kind === target.kind ? laddersIn(hierarchy, target) : [];
      const placed = ladders.length > 0 || wanted.kind === "concept";
      if (hierarchy && !placed)
        this.warnOfAbsence(hierarchy, "so it relaxes as if there were none");
      return distanceMatcher(target, field, placed ? ladders : undefined, this.bySpread);
    }
    if (!isTextOperator(operator) || wanted.kind === "interval") return bestOf([]);
    if (wanted.kind === "concept") {
      const under = conceptsNamed(wanted.hierarchy, wanted.name).flatMap(termsUnder);
      const above = rungMatches(rungsAboveConcept(wanted.hierarchy, wanted.name));
      return termMatcher(
        [...under.map((term) => [term, OTHER_CASE] as const), ...above],
        operator,
        field,
      );
    }
    return this.nearText(stringOf(wanted.value), operator, hierarchy);
  }

  private nearText(
    text: string,
    operator: TextOperator,
    hierarchy: Hierarchy | undefined,
  ): Matcher {
    const { field } = this;
    const make = (): Matcher => wordMatcher(text, operator, field);
    const spelling = this.context.recollection?.words(text, operator, field, make) ?? make();
    const start = hierarchy?.kind === "text" ? nearestTerm(hierarchy, text) : undefined;
    if (!hierarchy || start === undefined) {
      if (hierarchy) this.warnOfAbsence(hierarchy, "so it relaxes as if there were none");
      return operator === "="
        ? bestOf([spelling, categoryMatcher(text, field, spelling)])
        : spelling;
    }
    if (start !== text) this.warnOfAbsence(hierarchy, `so it starts from "${start}"`);
    const climb = termMatcher(rungMatches(rungsAbove(hierarchy, start)), operator, field);
    return bestOf([respellingsBeside(hierarchy, start, spelling), climb]);
  }

  private warnOfAbsence({ name }: Hierarchy, consequence: string): void {
    const values = this.condition.choices.map(({ written }) => printExpr(written)).join(", ");
    this.context.warn(`The hierarchy "${name}" does not have ${values}, ${consequence}.`);
  }
}
