// `#"cheap"`: which hierarchy it belongs to, and the plain XQuery that says the same.
import { RlxError } from "../../errors/error.js";
import { conceptsNamed, rangesUnder, termsUnder } from "../../hierarchy/climb.js";
import { conceptsUnder, type Hierarchy, type Range } from "../../hierarchy/hierarchy.js";
import { choicesHint } from "../../hierarchy/hints.js";
import type { HierarchySet } from "../../hierarchy/manager.js";
import * as build from "../../model/build.js";
import type { Expr } from "../../model/expressions.js";
import type { ConceptValue } from "../../model/relaxations.js";
import { formatDate } from "../../text/dates.js";

/** Whether `applies-to` has an ending whose last step is the last step of `subject`. */
export function seemsToApply(hierarchy: Hierarchy, subject: Expr): boolean {
  const step = subject.kind === "path" ? subject.steps.at(-1) : undefined;
  if (step?.kind !== "axis-step" || step.test.kind !== "name-test") return false;
  const label = `${step.axis === "attribute" ? "@" : ""}${step.test.local}`;
  return hierarchy.appliesTo.some((ending) => ending.split("/").at(-1) === label);
}

export function hierarchyOfConcept(
  { name, at }: ConceptValue,
  subject: Expr,
  named: Hierarchy | undefined,
  hierarchies: HierarchySet,
): Hierarchy {
  const searched = named ? [named] : hierarchies.all.filter(({ kind }) => kind !== "tag");
  const holding = searched.filter((hierarchy) => conceptsNamed(hierarchy, name).length > 0);
  const applying = holding.filter((hierarchy) => seemsToApply(hierarchy, subject));
  const found = applying.length > 0 ? applying : holding;
  if (found.length === 1) return found[0];
  if (found.length > 1) {
    throw new RlxError("RLX_UNKNOWN_CONCEPT", `Several hierarchies have a concept "${name}".`, {
      position: at,
      hint: `Choose one with USE-TAH: ${found.map((each) => each.name).join(", ")}.`,
    });
  }
  const names = searched.flatMap(({ concepts }) =>
    conceptsUnder(concepts).map((concept) => concept.name),
  );
  const where = named ? `The hierarchy "${named.name}" has no` : "No loaded hierarchy has a";
  throw new RlxError("RLX_UNKNOWN_CONCEPT", `${where} concept "${name}".`, {
    position: at,
    hint: unknownConceptHint(name, names),
  });
}

function unknownConceptHint(name: string, names: readonly string[]): string {
  if (names.length === 0)
    return "Load its hierarchy with --tah PATH (the tah option in the library).";
  return choicesHint(name, names, "concepts");
}

/** True if a value of `subject` is under the concept. */
export function underConcept(subject: Expr, hierarchy: Hierarchy, name: string): Expr {
  const concepts = conceptsNamed(hierarchy, name);
  if (hierarchy.kind === "text") {
    const terms = [...new Set(concepts.flatMap(termsUnder))];
    return build.compare(subject, "=", build.sequence(terms.map(build.stringLiteral)));
  }
  const ranges = concepts.flatMap(rangesUnder);
  const test = hierarchy.kind === "date" ? dateWithin(ranges) : numberWithin(ranges);
  return build.call("exists", build.filtered(subject, test));
}

function within(value: Expr, ranges: readonly Range[], literal: (point: number) => Expr): Expr {
  return build.anyOf(
    ranges.map(({ from, to }) =>
      build.allOf([
        ...(from > -Infinity ? [build.compare(value, ">=", literal(from))] : []),
        ...(to < Infinity ? [build.compare(value, "<", literal(to))] : []),
        ...(from === -Infinity && to === Infinity ? [build.compare(value, "=", value)] : []),
      ]),
    ),
  );
}

function numberWithin(ranges: readonly Range[]): Expr {
  return within(build.call("number", build.CONTEXT), ranges, build.numberLiteral);
}

// ISO dates and times sort as text, which needs no cast that could fail.
function dateWithin(ranges: readonly Range[]): Expr {
  const text = build.call("normalize-space", build.CONTEXT);
  return build.allOf([
    build.call("matches", text, build.stringLiteral("^\\d{4}-\\d\\d-\\d\\d")),
    within(text, ranges, (days) => build.stringLiteral(formatDate(days))),
  ]);
}
