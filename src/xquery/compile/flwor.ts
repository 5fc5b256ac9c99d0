import type { Flwor, Quantified } from "../../model/expressions.js";
import { append, checkLength } from "../growth.js";
import type { Item } from "../items.js";
import { compileLoop } from "../plan/loops.js";
import type { Scope } from "../scope.js";
import type { Compiler, Run, Test } from "./compiler.js";
import { compileOrder } from "./order.js";
import { TupleCursor } from "./tuples.js";

/** A tuple and its sort keys take the room of several items. */
const ITEMS_PER_TUPLE = 4;

export function compileFlwor(flwor: Flwor, compiler: Compiler): Run {
  const tuplesIn = compileTuples(flwor, compiler);
  const result = compiler.run(flwor.result);
  return (scope, enough = Infinity) => {
    const items: Item[] = [];
    const tuples = tuplesIn(scope);
    for (let tuple; items.length < enough && (tuple = tuples.next());)
      append(items, result(tuple, enough));
    return items;
  };
}

/** The tuples in the order that `return` sees them. */
export function compileTuples(
  flwor: Flwor,
  compiler: Compiler,
): (scope: Scope) => Pick<TupleCursor, "next"> {
  const { runtime } = compiler;
  const loop = compileLoop(flwor, flwor.where, compiler);
  if (flwor.orderBy.length === 0) return (scope) => new TupleCursor(loop, scope, runtime);
  const sort = compileOrder(flwor.orderBy, compiler);
  return (scope) => {
    const tuples: Scope[] = [];
    const cursor = new TupleCursor(loop, scope, runtime);
    for (let tuple; (tuple = cursor.next());) checkLength(ITEMS_PER_TUPLE * tuples.push(tuple));
    const lastFirst = sort(tuples, (each) => each).reverse();
    return {
      next() {
        runtime.tick();
        return lastFirst.pop();
      },
    };
  };
}

export function compileQuantified(expr: Quantified, compiler: Compiler): Test {
  const { runtime } = compiler;
  if (expr.kind === "some") {
    const loop = compileLoop(expr, expr.test, compiler);
    return (scope) => new TupleCursor(loop, scope, runtime).next() !== undefined;
  }
  const loop = compileLoop(expr, undefined, compiler);
  const test = compiler.test(expr.test);
  return (scope) => {
    const cursor = new TupleCursor(loop, scope, runtime);
    for (let tuple; (tuple = cursor.next());) if (!test(tuple)) return false;
    return true;
  };
}
