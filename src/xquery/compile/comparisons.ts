import type { Comparison } from "../../model/expressions.js";
import { compareGenerally, compareValues, isGeneral } from "../compare.js";
import { fail, positioned } from "../fail.js";
import { atomize, compareNodes, EMPTY, XmlNode, type Sequence } from "../items.js";
import { membershipTest } from "../plan/membership.js";
import { singleAtomic } from "../sequence-types.js";
import { FALSE, TRUE, type Compiler, type Run, type Test } from "./compiler.js";

const VALUE_OPERATORS = { eq: "=", ne: "!=", lt: "<", le: "<=", gt: ">", ge: ">=" } as const;
const NODE_ORDERS = { is: 0, "<<": -1, ">>": 1 };

/** Undefined for a value or node comparison. */
export function compileGeneralComparison(
  { operator, at, ...expr }: Comparison,
  compiler: Compiler,
): Test | undefined {
  if (!isGeneral(operator)) return undefined;
  const { runtime } = compiler;
  const left = compiler.run(expr.left);
  const right = compiler.run(expr.right);
  const byHashing = runtime.plans && operator === "=" ? membershipTest(runtime) : undefined;
  const holdsForAnyPair = (a: Sequence, b: Sequence): boolean => {
    const atomics = b.map(atomize);
    for (const item of a) {
      runtime.tick(atomics.length);
      const x = atomize(item);
      for (const y of atomics)
        if (compareGenerally(operator, x, y, runtime.onNonNumber)) return true;
    }
    return false;
  };
  return (scope) => {
    try {
      const a = left(scope);
      if (a.length === 0) return false;
      const b = right(scope);
      if (a.length === 1 && b.length === 1) {
        return compareGenerally(operator, atomize(a[0]), atomize(b[0]), runtime.onNonNumber);
      }
      return byHashing?.(a, b) ?? holdsForAnyPair(a, b);
    } catch (error) {
      throw positioned(error, at);
    }
  };
}

/** A value or node comparison. */
export function compileComparison(expr: Comparison, compiler: Compiler): Run {
  const left = compiler.run(expr.left);
  const right = compiler.run(expr.right);
  const { operator } = expr;
  if (operator === "is" || operator === "<<" || operator === ">>") {
    return (scope) => {
      const a = singleNode(left(scope), operator);
      const b = singleNode(right(scope), operator);
      if (!a || !b) return EMPTY;
      return Math.sign(compareNodes(a, b)) === NODE_ORDERS[operator] ? TRUE : FALSE;
    };
  }
  const symbol = isGeneral(operator) ? operator : VALUE_OPERATORS[operator];
  return (scope) => {
    const a = singleAtomic(left(scope), operator);
    const b = singleAtomic(right(scope), operator);
    if (!a || !b) return EMPTY;
    return compareValues(symbol, a, b) ? TRUE : FALSE;
  };
}

function singleNode(value: Sequence, operator: string): XmlNode | undefined {
  if (value.length === 0) return undefined;
  if (value.length === 1 && value[0] instanceof XmlNode) return value[0];
  return fail("XPTY0004", `"${operator}" takes one node on each side.`);
}
