import type { Call } from "../../model/expressions.js";
import { isSelection } from "../../model/full-text.js";
import { FN_NAMESPACE, lexicalName, nameKey, XS_NAMESPACE } from "../../model/names.js";
import type { Declaration, FunctionDeclaration } from "../../model/query.js";
import { didYouMean, nearNames } from "../../text/spelling.js";
import { ATOMIC_TYPES, isConcrete } from "../atomic/types.js";
import { fail } from "../fail.js";
import { AGGREGATES } from "./aggregates.js";
import { builtinOf, type Builtin } from "./builtin.js";
import { CONTEXT } from "./context.js";
import { NAMES } from "./names.js";
import { NODES } from "./nodes.js";
import { NUMBERS } from "./numbers.js";
import { PATTERNS } from "./patterns.js";
import { SEQUENCES } from "./sequences.js";
import { STRINGS } from "./strings.js";
import { TIMES } from "./times.js";

const LIBRARY = new Map(
  [AGGREGATES, CONTEXT, NAMES, NODES, NUMBERS, PATTERNS, SEQUENCES, STRINGS, TIMES]
    .flatMap((library) => Object.entries(library))
    .map((entry) => [entry[0].slice(0, entry[0].indexOf("(")), entry]),
);

export function findBuiltin({ name }: Call): Builtin | undefined {
  const entry = name.uri === FN_NAMESPACE ? LIBRARY.get(name.local) : undefined;
  return entry && builtinOf(...entry);
}

/** What a call calls; a cast for a constructor function such as `xs:date`. */
export function resolveFunction(
  call: Call,
  prolog: readonly Declaration[],
): Builtin | FunctionDeclaration | { kind: "cast" } | { kind: "select" } {
  const { name, args } = call;
  const builtin = findBuiltin(call);
  if (builtin) {
    const { fewest, most } = builtin;
    if (args.length >= fewest && args.length <= most) return builtin;
    wrongArity(
      call,
      fewest === most
        ? `${most}`
        : most === Infinity
          ? `${fewest} or more`
          : `${fewest} to ${most}`,
    );
  }
  if (name.uri === XS_NAMESPACE && isConcrete(name.local)) {
    return args.length === 1 ? { kind: "cast" } : wrongArity(call, "1");
  }
  if (isSelection(call)) return args.length === 2 ? { kind: "select" } : wrongArity(call, "2");
  const declared = prolog.filter((each) => each.kind === "function-declaration");
  const namesakes = declared.filter((each) => nameKey(each.name) === nameKey(name));
  if (namesakes.length === 0) unknownFunction(call, declared);
  return (
    namesakes.find(({ parameters }) => parameters.length === args.length) ??
    wrongArity(call, namesakes.map(({ parameters }) => parameters.length).join(" or "))
  );
}

function wrongArity({ name, args }: Call, expected: string): never {
  const noun = expected === "1" ? "argument" : "arguments";
  return fail("XPST0017", `${lexicalName(name)}() takes ${expected} ${noun}, not ${args.length}.`);
}

function unknownFunction({ name }: Call, declared: readonly FunctionDeclaration[]): never {
  const known = [
    ...declared.map((each) => lexicalName(each.name)),
    ...LIBRARY.keys(),
    "mf:select",
    ...[...ATOMIC_TYPES.keys()].filter(isConcrete).map((type) => `xs:${type}`),
  ];
  const near = nearNames(name.uri === FN_NAMESPACE ? name.local : lexicalName(name), known);
  return fail(
    "XPST0017",
    `There is no function ${lexicalName(name)}().`,
    didYouMean(near.map((each) => `${each}()`)) ??
      "The functions of XQuery 1.0 are supported, but not later ones.",
  );
}
