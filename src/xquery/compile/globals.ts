import { lexicalName, nameKey } from "../../model/names.js";
import type { VariableDeclaration } from "../../model/query.js";
import { fail, positioned } from "../fail.js";
import type { Sequence } from "../items.js";
import { Scope } from "../scope.js";
import { checkType, convertTo } from "../sequence-types.js";
import type { Compiler } from "./compiler.js";

/** Binds the host's variables and those of the prolog, which are computed when first read. */
export function globalScope(compiler: Compiler): Scope {
  const { host, prolog } = compiler.runtime;
  let scope = Scope.EMPTY;
  for (const [key, value] of host.variables) scope = scope.bindKey(key, value);
  for (const each of prolog) {
    if (each.kind === "variable-declaration")
      scope = scope.bindKey(nameKey(each.name), lazyValue(each, compiler));
  }
  return scope;
}

function lazyValue(declaration: VariableDeclaration, compiler: Compiler): () => Sequence {
  const role = `The variable $${lexicalName(declaration.name)}`;
  let value: Sequence | undefined;
  let underWay = false;
  return () => {
    if (value) return value;
    if (underWay) fail("XQST0054", `${role} depends on itself.`);
    underWay = true;
    try {
      return (value = computeValue(declaration, role, compiler));
    } catch (error) {
      throw positioned(error, declaration.at);
    } finally {
      underWay = false;
    }
  };
}

function computeValue(
  { name, type, value }: VariableDeclaration,
  role: string,
  compiler: Compiler,
): Sequence {
  const { host } = compiler.runtime;
  if (value) {
    const computed = compiler.run(value)(compiler.globals.focusedOnInputs(host.documents));
    return type ? checkType(computed, type, role) : computed;
  }
  const given =
    host.variables.get(nameKey(name)) ??
    fail("XPDY0002", `${role} is external, and was given no value.`);
  return type ? convertTo(given, type, role) : given;
}
