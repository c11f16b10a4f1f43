import type { AnyNode, CallExpression, ObjectExpression } from "acorn";
import { ANYTHING, withoutMissing } from "./expr-type.js";
import { provenPresent } from "./operators.js";
import type { Callback } from "./parse.js";
import { columnKey, type Expr } from "./tree.js";
import type { Peeked } from "./variables.js";

/** Reads what the reader itself does not know, such as a group's verbs. Each gives nothing where it does not apply. */
export interface Extension {
  member(owner: Expr, name: string): Expr | undefined;
  call(context: Context, node: CallExpression, owner: Expr, name: string): Expr | undefined;
  /** Reads every object literal. */
  object(context: Context, node: ObjectExpression): Expr;
}

/** What the reader knows at one place in a function. */
export interface Context {
  /** The function's source. */
  readonly text: string;
  /** Its parameters and constants. One that cannot be used yet is `undefined`. */
  readonly locals: ReadonlyMap<string, Expr | undefined>;
  readonly variable: (name: string) => Peeked | undefined;
  /** The keys of the columns that a test has shown not to be null. */
  readonly present: ReadonlySet<string>;
  /** The tree of a call of one of the user's functions, or why there is none. */
  readonly inline: (callee: Callback, args: readonly Expr[], present: ReadonlySet<string>) => Expr | string;
  /** How many more nodes may be read, in this function and in those that it calls. */
  readonly budget: { nodes: number };
  readonly extension?: Extension;
}

export function giveUp({ text }: Context, { start, end }: AnyNode, reason: string): Expr {
  return { kind: "unknown", text: text.slice(start, end), reason, type: ANYTHING };
}

/** The context in the branch that follows when a test has this outcome. */
export function assuming(context: Context, test: Expr, outcome: boolean): Context {
  const proven = provenPresent(test, outcome);
  return proven.length === 0 ? context : { ...context, present: new Set([...context.present, ...proven]) };
}

/** A column loses null from its type where a test has ruled it out. */
export function refined({ present }: Context, expr: Expr): Expr {
  const isProven = expr.kind === "column" && present.size > 0 && present.has(columnKey(expr));
  return isProven ? { ...expr, type: withoutMissing(expr.type) } : expr;
}
