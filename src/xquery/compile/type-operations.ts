import type { Expr, TypeOperation, Typeswitch } from "../../model/expressions.js";
import { cast } from "../atomic/cast.js";
import { fail, unlessError } from "../fail.js";
import { EMPTY, type Sequence } from "../items.js";
import { resolveName } from "../namespaces.js";
import { checkType, matchesType, singleAtomic } from "../sequence-types.js";
import { FALSE, TRUE, type Compiler, type Run } from "./compiler.js";

export function compileTypeOperation(
  { operator, operand, type }: TypeOperation,
  compiler: Compiler,
): Run {
  const run = compiler.run(operand);
  if (operator === "instance of") return (scope) => (matchesType(run(scope), type) ? TRUE : FALSE);
  if (operator === "treat as")
    return (scope) => checkType(run(scope), type, "The value", "XPDY0050");
  if (type.item.kind !== "atomic-type") fail("XPST0003", "Only an atomic type can be cast to.");
  const convert = caster(operand, type.item.name.local, type.occurrence === "?", compiler);
  if (operator === "cast as") return (scope) => convert(run(scope));
  return (scope) => {
    const value = run(scope);
    return unlessError(() => convert(value)) ? TRUE : FALSE;
  };
}

/** Casts the value of `operand`. In XQuery 1.0 only a literal can become a QName. */
export function caster(
  operand: Expr,
  type: string,
  allowsEmpty: boolean,
  compiler: Compiler,
): (value: Sequence) => Sequence {
  if (type === "QName" && operand.kind === "literal" && operand.type === "string") {
    const { namespaces } = compiler;
    const codes = { malformed: "FORG0001", unbound: "FONS0004" };
    return () => [{ type, value: resolveName(operand.value, namespaces, codes) }];
  }
  const target = `xs:${type}`;
  return (value) => {
    const atomic = singleAtomic(value, target);
    if (atomic) return [cast(atomic, type)];
    return allowsEmpty ? EMPTY : fail("XPTY0004", `An empty sequence cannot be cast to ${target}.`);
  };
}

export function compileTypeswitch(expr: Typeswitch, compiler: Compiler): Run {
  const operand = compiler.run(expr.operand);
  const cases = expr.cases.map((each) => ({ ...each, run: compiler.run(each.result) }));
  return (scope, enough) => {
    const value = operand(scope);
    const { variable, run } =
      cases.find(({ type }) => type && matchesType(value, type)) ?? cases[cases.length - 1];
    return run(variable ? scope.bind(variable, value) : scope, enough);
  };
}
