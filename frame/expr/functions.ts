// The functions that a tree can hold. A new one is one entry in `FUNCTIONS`.
import { DATE_PARTS, onScratchDate } from "./date-parts.js";
import { DT_FUNCTIONS } from "./dt-functions.js";
import { type ExprType, isPlain, isTime, unionOf } from "./expr-type.js";
import type { Callback } from "./parse.js";
import {
  collection,
  entryOrUndefined,
  gives,
  isPattern,
  itemOrUndefined,
  list,
  listAndLambda,
  numeric,
  orUndefined,
  pattern,
  primitive,
  receiver,
  sameList,
  TEXT,
  type Typing,
  wholeIfAllAre,
} from "./signatures.js";
import type { Expr } from "./tree.js";

/** A function without side effects, whose result depends only on its arguments. */
export interface PureFunction {
  /** Such as "Math.abs" or "String.trim". */
  readonly name: string;
  /** The function that users call. It is matched by identity, so it may be imported, renamed or shadowed. */
  readonly original?: unknown;
  /** Set for a method. Its receiver is the first argument, and a missing one throws. */
  readonly method?: string;
  readonly type: Typing;
  /** Runs in place of the original. It takes and gives times as milliseconds. */
  readonly run?: Callback;
  /** A quicker `run` for one call, which has done the work that its constant arguments allow. */
  readonly runFor?: (args: readonly Expr[]) => Callback | undefined;
  /** Whether it costs less than a mispredicted branch. */
  readonly isCheap?: boolean;
}

function functions(
  prefix: string,
  owner: object,
  names: string,
  type: Typing,
  isCheap?: boolean,
): PureFunction[] {
  return names
    .split(" ")
    .map((name) => ({ name: prefix + name, original: Reflect.get(owner, name), type, isCheap }));
}

function methods(Class: { name: string; prototype: object }, names: string, type: Typing): PureFunction[] {
  return names
    .split(" ")
    .map((method) => ({ ...functions(`${Class.name}.`, Class.prototype, method, type)[0], method }));
}

function dateMethods(names: string, kind: ExprType["kind"]): PureFunction[] {
  const type = gives(kind, (arg, k) => k === 0 && isTime(arg.type));
  return methods(Date, names, type).map((entry) => ({
    ...entry,
    run: DATE_PARTS[entry.method!] ?? onScratchDate(entry.original as () => unknown),
    isCheap: entry.method === "getTime",
  }));
}

const PARTS = "FullYear Month Date Day Hours Minutes Seconds Milliseconds";

// prettier-ignore
const FUNCTIONS: readonly PureFunction[] = [
  ...functions("Math.", Math, "abs min max", gives(wholeIfAllAre, numeric), true),
  ...functions("Math.", Math, "floor ceil round trunc sign imul clz32", gives("int", numeric), true),
  ...functions("Math.", Math, "sqrt cbrt pow exp expm1 log log2 log10 log1p hypot fround", gives("float", numeric)),
  ...functions("Math.", Math, "sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh", gives("float", numeric)),
  ...functions("Number.", Number, "isNaN isFinite isInteger isSafeInteger", gives("boolean"), true),
  ...functions("", globalThis, "isNaN isFinite", gives("boolean", numeric)),
  ...functions("", globalThis, "Number", gives("float", numeric)),
  ...functions("", globalThis, "parseFloat", gives("float")),
  ...functions("", globalThis, "parseInt", gives("int")),
  ...functions("", globalThis, "String", gives("string")),
  ...functions("", globalThis, "Boolean", gives("boolean")),
  ...functions("", globalThis, "BigInt", gives("bigint")),
  ...functions("Date.", Date, "UTC parse", gives("float")),
  ...methods(Number, "toFixed toPrecision toExponential toString", gives("string")),
  ...methods(BigInt, "toString", gives("string")),
  ...methods(String, "toLowerCase toUpperCase trim trimStart trimEnd normalize toString", gives("string")),
  ...methods(String, "slice substring substr charAt padStart padEnd repeat concat", gives("string")),
  ...methods(String, "includes startsWith endsWith", gives("boolean")),
  ...methods(String, "indexOf lastIndexOf charCodeAt localeCompare", gives("int")),
  ...methods(String, "codePointAt", gives(() => orUndefined({ kind: "int" }))),
  ...methods(String, "at", gives(itemOrUndefined)),
  ...methods(String, "replace replaceAll", gives("string", pattern)),
  ...methods(String, "search", gives("int", pattern)),
  // A group of the pattern that takes no part in the match gives undefined.
  ...methods(String, "split", gives((args) => ({ kind: "list", item: args.every(primitive) ? TEXT : orUndefined(TEXT) }), pattern)),
  ...methods(String, "match", gives(() => ({ kind: "list", item: orUndefined(TEXT), canBeNull: true }), pattern)),
  ...methods(RegExp, "test", gives("boolean", receiver((value) => isPattern(value) && !value.global))),
  ...methods(Array, "includes", gives("boolean", list)),
  ...methods(Array, "indexOf lastIndexOf", gives("int", list)),
  ...methods(Array, "join", gives("string", list)),
  ...methods(Array, "at", gives(itemOrUndefined, list)),
  ...methods(Array, "slice toReversed", gives(sameList, list)),
  ...methods(Array, "some every", gives("boolean", listAndLambda)),
  ...methods(Array, "findIndex findLastIndex", gives("int", listAndLambda)),
  ...methods(Array, "find findLast", gives(itemOrUndefined, listAndLambda)),
  ...methods(Array, "filter", gives(sameList, listAndLambda)),
  ...methods(Array, "map", gives(([, each]) => each?.kind === "lambda" ? { kind: "list", item: each.body.type } : undefined, listAndLambda)),
  ...methods(Set, "has", gives("boolean", collection)),
  ...methods(Map, "has", gives("boolean", collection)),
  ...methods(Map, "get", gives(entryOrUndefined, collection)),
  ...dateMethods(`${PARTS.replace(/\w+/g, "get$& getUTC$&")} getTimezoneOffset`, "int"),
  ...dateMethods("getTime valueOf", "float"),
  ...dateMethods("toISOString toDateString toUTCString", "string"),
  ...DT_FUNCTIONS,
];

const byOriginal = new Map(FUNCTIONS.map((entry) => [entry.original, entry]));

export function pureFunctionOf(value: unknown): PureFunction | undefined {
  return byOriginal.get(value);
}

/** Syntax that a tree holds as a call. */
// prettier-ignore
export const SYNTAX: Record<"template" | "array" | "record" | "length" | "element" | "lookup" | "newDate", PureFunction> = {
  template: { name: "template", type: gives("string"), run: String.prototype.concat.bind("") },
  array: { name: "array", type: gives((args) => ({ kind: "list", item: unionOf(args.map(({ type }) => type)) })), run: (...items: unknown[]) => items },
  /** An object literal. Its arguments are each name, as a constant, and then its value. */
  record: {
    name: "record",
    type: gives("object", (arg, k) => numeric(arg, k) || (arg.kind === "call" && arg.callee === SYNTAX.record)),
    run: (...parts: unknown[]) => Object.fromEntries(parts.flatMap((name, k) => (k % 2 ? [] : [[name, parts[k + 1]]]))),
  },
  length: { name: "length", type: gives("int", ({ type }) => ["string", "list"].includes(type.kind)), run: (value: string) => value.length },
  element: {
    name: "element",
    type: gives(itemOrUndefined, (arg, k) => k > 0 ? ["int", "float"].includes(arg.type.kind) : arg.type.kind === "string" || list(arg, k)),
    run: (items: unknown[], position: number) => items[position],
  },
  lookup: {
    name: "lookup",
    type: gives(entryOrUndefined, receiver((value) => isPlain(value, Object))),
    run(table: Record<string, unknown>, key: string): unknown {
      // An inherited property, such as "constructor", is not of the type above. Throwing leaves it to the callback.
      if (key in Object.prototype && !Object.hasOwn(table, key)) throw new RangeError(key);
      return table[key];
    },
  },
  newDate: {
    name: "new Date",
    type: (args) => (args.length > 0 && args.every(args.length > 1 ? primitive : numeric) ? { kind: "timestamp" } : undefined),
    run: (...args: [number]) => new Date(...args).getTime(),
  },
};
