// <r>{for $x in X return <a/>}</r>  →  each <a> written straight into the tree of <r>, not copied
import type { DirectElement, Expr } from "../../model/expressions.js";
import type { Compiler } from "../compile/compiler.js";
import { compileTuples } from "../compile/flwor.js";
import { copiedContent, directElement, type Write } from "../construct/constructors.js";

/** Undefined unless `expr` returns elements that it constructs, which nothing else can see. */
export function streamedContent(expr: Expr, compiler: Compiler): Write | undefined {
  const { runtime } = compiler;
  if (!runtime.plans || runtime.setting("copy-namespaces") || !returnsElements(expr))
    return undefined;
  runtime.shortcuts.add("streamed-content");
  return streamed(expr, compiler);
}

function returnsElements(expr: Expr): boolean {
  if (expr.kind === "flwor") return returnsElements(expr.result);
  if (expr.kind === "sequence") return expr.items.some(returnsElements);
  if (expr.kind === "if") return returnsElements(expr.then) || returnsElements(expr.else);
  return expr.kind === "direct-element";
}

function streamed(expr: Expr, compiler: Compiler): Write {
  if (!returnsElements(expr)) return copiedContent(expr, compiler);
  switch (expr.kind) {
    case "flwor": {
      const tuplesIn = compileTuples(expr, compiler);
      const write = streamed(expr.result, compiler);
      return (builder, scope) => {
        const tuples = tuplesIn(scope);
        for (let tuple; (tuple = tuples.next());) write(builder, tuple);
      };
    }
    case "sequence": {
      const writes = expr.items.map((item) => streamed(item, compiler));
      return (builder, scope) => {
        for (const write of writes) write(builder, scope);
      };
    }
    case "if": {
      const test = compiler.test(expr.test);
      const then = streamed(expr.then, compiler);
      const otherwise = streamed(expr.else, compiler);
      return (builder, scope) => (test(scope) ? then : otherwise)(builder, scope);
    }
    default:
      return directElement(expr as DirectElement, "all", compiler);
  }
}
