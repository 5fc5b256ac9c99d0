// for $a in A, $b in B where f($a) and g($b)  →  for $a in A where f($a) for $b in B where g($b)
import type { Clause, Expr, Flwor, Quantified } from "../../model/expressions.js";
import { nameKey } from "../../model/names.js";
import { clauseVariables } from "../../model/walk.js";
import type { Compiler, Test } from "../compile/compiler.js";
import { binder, type Level, type Loop } from "../compile/tuples.js";
import { isQueryError } from "../fail.js";
import { hoistFromLoop } from "./hoisting.js";
import { narrowingOf } from "./narrowing.js";
import { conjunctsOf, traitsOf } from "./traits.js";

export function compileLoop(
  loop: Flwor | Quantified,
  where: Expr | undefined,
  compiler: Compiler,
): Loop {
  const { clauses } = loop;
  const { runtime } = compiler;
  const last = clauses.length - 1;
  if (runtime.plans) hoistFromLoop(loop, compiler);
  const conjuncts = where ? conjunctsOf(where) : [];
  const levels = conjuncts.map((each) => (runtime.plans ? earliestLevel(each, clauses) : last));
  const isPushed = levels.some((level) => level < last);
  if (isPushed) runtime.shortcuts.add("pushed-condition");

  // A condition that runs early may raise an error on a tuple that the query, as written, never
  // shows it. Then it lets the tuple pass, and from there on the whole `where` is tested last.
  let hasFailedEarly = false;
  const early =
    (test: Test): Test =>
    (scope) => {
      try {
        return test(scope);
      } catch (error) {
        if (!isQueryError(error)) throw error;
        return (hasFailedEarly = true);
      }
    };
  const testAt = (level: number, operands: readonly Expr[]): Test | undefined => {
    const test =
      operands.length > 0
        ? compiler.test(operands.length > 1 ? { kind: "and", operands } : operands[0])
        : undefined;
    if (level < last) return test && early(test);
    if (!where || !isPushed) return test;
    const whole = compiler.test(where);
    return (scope) => (hasFailedEarly ? whole(scope) : !test || test(scope));
  };

  return clauses.map((clause, level): Level => {
    const own = conjuncts.filter((_, i) => levels[i] === level);
    const narrowed = runtime.plans ? narrowingOf(clause, own, compiler) : undefined;
    return {
      isFor: clause.kind === "for",
      source: compiler.run(clause.source),
      bind: binder(clause),
      test: testAt(level, own),
      narrowing: narrowed && {
        select: narrowed.select,
        test: testAt(
          level,
          own.filter((each) => each !== narrowed.conjunct),
        ),
      },
    };
  });
}

function earliestLevel(conjunct: Expr, clauses: readonly Clause[]): number {
  const { variables, repeatable } = traitsOf(conjunct);
  if (!repeatable) return clauses.length - 1;
  return Math.max(
    0,
    clauses.findLastIndex((clause) =>
      clauseVariables(clause).some((name) => variables.has(nameKey(name))),
    ),
  );
}
