import { RlxError } from "../errors/error.js";
import type { Expr, Flwor, OrderKey } from "../model/expressions.js";
import type { Declaration } from "../model/query.js";
import { checkQuery } from "./check.js";
import { Compiler } from "./compile/compiler.js";
import { compileOrder } from "./compile/order.js";
import { TupleCursor, type Loop } from "./compile/tuples.js";
import type { Host } from "./host.js";
import type { Sequence } from "./items.js";
import { compileLoop } from "./plan/loops.js";
import { Runtime, type Shortcut } from "./runtime.js";
import type { Scope } from "./scope.js";

/** Exact XQuery evaluation for one run of one query. Each `Expr` object is compiled once. */
export class Evaluator {
  /** The initial focus and the global variables. */
  readonly scope: Scope;
  private readonly runtime: Runtime;
  private readonly compiler: Compiler;
  private readonly loops = new WeakMap<Flwor, Loop>();

  constructor(prolog: readonly Declaration[], host: Host) {
    this.runtime = new Runtime(prolog, host);
    this.compiler = new Compiler(this.runtime);
    this.scope = this.compiler.globals.focusedOnInputs(host.documents);
  }

  /** The shortcuts that the planner has taken so far. */
  get shortcuts(): ReadonlySet<Shortcut> {
    return this.runtime.shortcuts;
  }

  /** Throws the first static error of the prolog or `body`. */
  check(body: Expr): void {
    guarded(() => checkQuery(body, this.runtime));
  }

  evaluate(expr: Expr, scope: Scope): Sequence {
    return this.knownIn(scope)?.items(expr) ?? guarded(() => this.compiler.run(expr)(scope));
  }

  /** The effective boolean value. */
  holds(expr: Expr, scope: Scope): boolean {
    return guarded(() => this.compiler.test(expr)(scope));
  }

  /** The tuples that pass `where`, lazily, and before any `order by`. */
  tuples(flwor: Flwor, scope: Scope): Iterable<Scope> {
    return this.knownIn(scope)?.tuples(flwor, scope) ?? this.looped(flwor, scope);
  }

  private *looped(flwor: Flwor, scope: Scope): Iterable<Scope> {
    try {
      const loop = this.loops.get(flwor) ?? compileLoop(flwor, flwor.where, this.compiler);
      this.loops.set(flwor, loop);
      const cursor = new TupleCursor(loop, scope, this.runtime);
      for (let tuple = cursor.next(); tuple; tuple = cursor.next()) yield tuple;
    } catch (error) {
      throw asRefusal(error);
    }
  }

  /** Stable. */
  sorted<T>(orderBy: readonly OrderKey[], rows: readonly T[], scopeOf: (row: T) => Scope): T[] {
    return guarded(() => compileOrder(orderBy, this.compiler)(rows, scopeOf));
  }

  /** Cheap; throws when time is up. */
  tick(): void {
    this.runtime.tick();
  }

  private knownIn(scope: Scope): Host["known"] {
    return scope === this.scope ? this.runtime.host.known : undefined;
  }
}

function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw asRefusal(error);
  }
}

/** JavaScript reports a full stack, and a string or array that is too long, as a RangeError. */
function asRefusal(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  if (!error.message.includes("call stack")) {
    return new RlxError(
      "RLX_LIMIT",
      `The query builds a value that is too large (${error.message}).`,
    );
  }
  return new RlxError("RLX_LIMIT", "The query recurses deeper than the stack allows.", {
    hint: "Check that each recursive function has a case that ends it.",
  });
}
