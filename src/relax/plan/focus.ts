// What a predicate needs of its focus.
import { calledFunction, variable } from "../../model/build.js";
import type { Expr } from "../../model/expressions.js";
import { isSelection } from "../../model/full-text.js";
import type { QName } from "../../model/names.js";
import { forEachChild, mapChildren } from "../../model/walk.js";

const NEVER_A_NUMBER = new Set(
  "not boolean exists empty contains starts-with ends-with matches deep-equal lang true false".split(
    " ",
  ),
);
const DEFAULTS_TO_CONTEXT = new Set(
  "string number name local-name namespace-uri normalize-space string-length root base-uri".split(
    " ",
  ),
);
const READS_CONTEXT_ANYWAY = new Set(["lang", "id", "idref"]);

function someInSameFocus(expr: Expr, test: (expr: Expr) => boolean): boolean {
  let found = test(expr);
  forEachChild(expr, (child, { refocused }) => {
    found ||= !refocused && someInSameFocus(child, test);
  });
  return found;
}

export function readsPosition(expr: Expr): boolean {
  return someInSameFocus(expr, (each) => ["position", "last"].includes(calledFunction(each) ?? ""));
}

function mayBeNumber(expr: Expr): boolean {
  switch (expr.kind) {
    case "comparison":
    case "and":
    case "or":
    case "some":
    case "every":
    case "set":
    case "full-text":
    case "similar-to":
    case "but-not":
    case "annotated":
      return false;
    case "approximate":
    case "fixed":
      return mayBeNumber(expr.operand);
    case "path":
      return expr.steps.at(-1)?.kind !== "axis-step";
    case "call":
      return !isSelection(expr) && !NEVER_A_NUMBER.has(calledFunction(expr) ?? "");
    default:
      return true;
  }
}

/** Whether a predicate may select by position. */
export function isPositional(predicate: Expr): boolean {
  return mayBeNumber(predicate) || readsPosition(predicate);
}

/** Whether a variable can stand for the context item of `predicate`. */
export function canNameFocus(predicate: Expr): boolean {
  return !someInSameFocus(
    predicate,
    (each) => each.kind === "root" || READS_CONTEXT_ANYWAY.has(calledFunction(each) ?? ""),
  );
}

/** `year = 1 and name() = "a"` → `$b/year = 1 and name($b) = "a"` */
export function withFocusNamed(expr: Expr, name: QName): Expr {
  if (expr.kind === "context") return variable(name);
  if (
    expr.kind === "call" &&
    expr.args.length === 0 &&
    DEFAULTS_TO_CONTEXT.has(calledFunction(expr) ?? "")
  ) {
    return { ...expr, args: [variable(name)] };
  }
  return mapChildren(expr, (child, { refocused }) =>
    refocused ? child : withFocusNamed(child, name),
  );
}
