// Reads properties and calls, from the trees of their parts.
import type { AnyNode } from "acorn";
import { indexOfColumn } from "../types/lookup.js";
import { namesOf } from "../types/names.js";
import { type Context, giveUp, refined } from "./context.js";
import { ANYTHING, canBeMissing, type ExprType, isPrimitive, isTime, typeOfCell } from "./expr-type.js";
import { type PureFunction, pureFunctionOf, SYNTAX } from "./functions.js";
import { constant } from "./operators.js";
import type { Callback } from "./parse.js";
import type { Expr } from "./tree.js";
import { peekProperty } from "./variables.js";

/** `owner[key]` */
export function member(context: Context, node: AnyNode, owner: Expr, key: Expr): Expr {
  const name = key.kind === "constant" && isPrimitive(key.type) ? String(key.value) : undefined;
  const extended = name === undefined ? undefined : context.extension?.member(owner, name);
  if (extended) return extended;
  const { schema } = owner.type;
  if (owner.kind === "column" && schema?.type === "group" && name !== undefined) {
    const column = schema.columns[indexOfColumn(namesOf(schema.columns), name)];
    if (!column) return giveUp(context, node, `there is no column ${JSON.stringify(name)}`);
    const canThrow = owner.canThrow || canBeMissing(owner.type);
    return refined(context, {
      ...owner,
      path: [...owner.path, column.name],
      canThrow,
      type: typeOfCell(column),
    });
  }
  if (owner.kind === "constant" && !isPrimitive(owner.type)) {
    if (name === undefined)
      return call(context, node, owner.type.item ? SYNTAX.element : SYNTAX.lookup, [owner, key]);
    const property = peekProperty(Object(owner.value), name);
    if (!property) return giveUp(context, node, "reading it could run code");
    // An import is often a getter that returns a variable.
    return property.get ? callValue(context, node, constant(property.get), []) : constant(property.value);
  }
  return name === "length"
    ? call(context, node, SYNTAX.length, [owner])
    : call(context, node, SYNTAX.element, [owner, key]);
}

const PROTOTYPES: Partial<Record<ExprType["kind"], object>> = {
  int: Number.prototype,
  float: Number.prototype,
  bigint: BigInt.prototype,
  string: String.prototype,
  date: Date.prototype,
  timestamp: Date.prototype,
  list: Array.prototype,
};

/** `owner[key](...args)` */
export function callMethod(
  context: Context,
  node: AnyNode,
  owner: Expr,
  key: Expr,
  args: readonly Expr[],
): Expr {
  const prototype = PROTOTYPES[owner.type.kind];
  const method = member(
    context,
    node,
    prototype ? { kind: "constant", value: prototype, type: { kind: "object" } } : owner,
    key,
  );
  const entry = method.kind === "constant" ? pureFunctionOf(method.value) : undefined;
  if (entry?.method && key.kind === "constant" && key.value === entry.method) {
    return call(context, node, entry, [owner, ...args]);
  }
  return prototype
    ? giveUp(context, node, "the method is not known to be pure")
    : callValue(context, node, method, args);
}

/** `callee(...args)` */
export function callValue(context: Context, node: AnyNode, callee: Expr, args: readonly Expr[]): Expr {
  if (callee.kind === "unknown") return callee;
  if (callee.kind !== "constant" || typeof callee.value !== "function") {
    return giveUp(context, node, "what it calls is not a fixed function");
  }
  const entry = pureFunctionOf(callee.value);
  if (entry && !entry.method) return call(context, node, entry, args);
  const tree = context.inline(callee.value as Callback, args, context.present);
  return typeof tree === "string" ? giveUp(context, node, tree) : tree;
}

export function call(context: Context, node: AnyNode, callee: PureFunction, args: readonly Expr[]): Expr {
  const unread = args.find(({ kind }) => kind === "unknown");
  if (unread) return { ...unread, type: ANYTHING };
  const type = callee.type(args);
  if (!type) return giveUp(context, node, `${callee.name} is not supported for values of these types`);
  const run = callee.runFor?.(args);
  return (
    folded(callee, args, type) ?? { kind: "call", callee: run ? { ...callee, run } : callee, args, type }
  );
}

/** `{ name: value }`. One of constants is a constant, as options are: `{ zone: "Europe/Oslo" }`. */
export function record(
  context: Context,
  node: AnyNode,
  names: readonly string[],
  values: readonly Expr[],
): Expr {
  if (values.every((value) => value.kind === "constant") && values.every(({ type }) => isPrimitive(type)))
    return constant(Object.fromEntries(values.map(({ value }, k) => [names[k], value])));
  return call(
    context,
    node,
    SYNTAX.record,
    values.flatMap((value, k) => [constant(names[k]), value]),
  );
}

/** A call on constants is made once, as `new Date("2024-01-01")` is in a test of each row. */
function folded(
  { run, original, method }: PureFunction,
  args: readonly Expr[],
  type: ExprType,
): Expr | undefined {
  if (!args.every((arg) => arg.kind === "constant")) return undefined;
  const values = args.map(({ value, type }) => (isTime(type) ? Number(value) : value));
  try {
    const [receiver, rest] = method && !run ? [values[0], values.slice(1)] : [undefined, values];
    const result: unknown = Reflect.apply((run ?? original) as Callback, receiver, rest);
    const value = constant(isTime(type) ? new Date(result as number) : result);
    return value.type.kind === "object" ? undefined : value;
  } catch {
    // It throws only for the rows that reach it.
    return undefined;
  }
}
