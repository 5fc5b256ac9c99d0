// count($n//a)  →  the lengths of the stretches of the node lists that lie under $n
import type { Call } from "../../model/expressions.js";
import type { Compiler, Run } from "../compile/compiler.js";
import { integerItem, XmlNode } from "../items.js";
import { asDescent, Descent } from "./descent.js";
import { isIndexed } from "./walks.js";

/** Undefined for any other call. */
export function compileCount({ name, args }: Call, compiler: Compiler): Run | undefined {
  const { runtime } = compiler;
  const path = runtime.plans && name.local === "count" ? asDescent(args[0]) : undefined;
  if (!path || !["root", "context", "variable"].includes(path.start.kind)) return undefined;
  const start = compiler.run(path.start);
  const whole = compiler.run(args[0]);
  const descent = new Descent(path.steps, runtime);
  return (scope) => {
    const [node, other] = start(scope);
    if (other || !(node instanceof XmlNode) || !isIndexed(node.tree))
      return [integerItem(whole(scope).length)];
    runtime.shortcuts.add("summary-count");
    let count = 0;
    for (const list of descent.lists(node.tree.pathOf(node.id))) {
      const first = list.seek(node.id);
      count += list.seek(node.tree.end(node.id)) - first;
    }
    return [integerItem(count)];
  };
}
