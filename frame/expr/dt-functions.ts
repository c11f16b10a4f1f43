// The functions of `dt` as entries of the table. Their arguments stay in the tree as the user wrote them.
import { dt } from "../time/dt.js";
import { INSTANT_FUNCTIONS, type InstantFunction } from "../time/on-instants.js";
import { canBeMissing, isPlain, isPrimitive, isTime, typeOfEntries } from "./expr-type.js";
import type { PureFunction } from "./functions.js";
import type { Expr } from "./tree.js";

type Compute = (a: unknown, b?: unknown) => unknown;

/** A span or a pattern, or options without getters. */
function isSetting(arg: Expr): boolean {
  if (isPrimitive(arg.type)) return true;
  if (arg.kind !== "constant" || !isPlain(arg.value, Object)) return false;
  return isPrimitive(typeOfEntries(arg.value));
}

function entryFor(name: string, original: unknown, { takes, gives, prepare }: InstantFunction): PureFunction {
  const count = takes === "two times" ? 2 : 1;
  const isOperand = ({ type }: Expr): boolean =>
    type.kind === "none" || (takes === "text" ? type.kind === "string" : isTime(type));
  const prepared = ([first, second]: readonly unknown[]): Compute => {
    const compute = prepare(name, first, second) as Compute;
    if (count === 1) return (a) => (a == null ? null : compute(a));
    return (a, b) => (a == null || b == null ? null : compute(a, b));
  };
  return {
    name,
    original,
    type(args) {
      if (args.length < count || !args.every((arg, k) => (k < count ? isOperand(arg) : isSetting(arg))))
        return undefined;
      return { kind: gives, canBeNull: args.slice(0, count).some(({ type }) => canBeMissing(type)) };
    },
    run: (...args: unknown[]) => prepared(args.slice(count))(args[0], args[1]),
    runFor(args) {
      const settings = args.slice(count);
      if (!settings.every((arg) => arg.kind === "constant")) return undefined;
      try {
        return prepared(settings.map(({ value }) => value));
      } catch {
        // A wrong span or zone is an error only in a row that reaches the call.
        return undefined;
      }
    },
  };
}

export const DT_FUNCTIONS: readonly PureFunction[] = Object.entries(INSTANT_FUNCTIONS).map(([name, each]) =>
  entryFor(`dt.${name}`, Reflect.get(dt, name), each),
);
