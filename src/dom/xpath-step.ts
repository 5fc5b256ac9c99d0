import { createRequire } from "node:module";
import type { Axis } from "../model/expressions.js";
import type { DomNode } from "./nodes.js";

interface NodeFilter {
  matches(node: DomNode): boolean;
}

/** The package's own types leave these out, and would bring in the browser's. */
interface XPathPackage {
  readonly Step: (new (axis: number, test: NodeFilter, predicates: []) => object) &
    Readonly<Record<string, number>>;
  readonly XPathContext: new () => object;
  readonly PathExpr: { applyStep(step: object, context: object, node: DomNode): DomNode[] };
}

let xpath: XPathPackage | undefined;

/**
 * One step by the `xpath` package, in the order of the axis. `select` would take the same step,
 * and then spend time quadratic in the result on removing repeats that one step cannot have.
 */
export function xpathStep(node: DomNode, axis: Axis, filter: NodeFilter): DomNode[] {
  xpath ??= createRequire(import.meta.url)("xpath") as XPathPackage;
  const { Step, PathExpr, XPathContext } = xpath;
  const step = new Step(Step[axis.replaceAll("-", "").toUpperCase()], filter, []);
  return PathExpr.applyStep(step, new XPathContext(), node);
}
