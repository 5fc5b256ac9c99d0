import type { Flwor, Quantified } from "../../model/expressions.js";
import { append, checkLength, type Item } from "../items.js";
import { compileLoop } from "../plan/loops.js";
import type { Scope } from "../scope.js";
import type { Compiler, Run, Test } from "./compiler.js";
import { compileOrder } from "./order.js";
import { TupleCursor } from "./tuples.js";

export function compileFlwor(flwor: Flwor, compiler: Compiler): Run {
  const { runtime } = compiler;
  const loop = compileLoop(flwor, flwor.where, compiler);
  const result = compiler.run(flwor.result);
  if (flwor.orderBy.length === 0) {
    return (scope, enough = Infinity) => {
      const items: Item[] = [];
      const cursor = new TupleCursor(loop, scope, runtime);
      for (let tuple; items.length < enough && (tuple = cursor.next());)
        append(items, result(tuple, enough));
      return items;
    };
  }
  const sort = compileOrder(flwor.orderBy, compiler);
  return (scope, enough = Infinity) => {
    const tuples: Scope[] = [];
    const cursor = new TupleCursor(loop, scope, runtime);
    // A tuple with its keys takes the room of several items.
    for (let tuple; (tuple = cursor.next());) checkLength(4 * tuples.push(tuple));
    const items: Item[] = [];
    for (const tuple of sort(tuples, (each) => each)) {
      if (items.length >= enough) break;
      runtime.tick();
      append(items, result(tuple, enough));
    }
    return items;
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
