// The words in which `functions.ts` says what a function accepts and gives.
import {
  type ExprType,
  isPlain,
  isPrimitive,
  isTime,
  typeOfEntries,
  typeOfValue,
  union,
} from "./expr-type.js";
import type { Expr } from "./tree.js";

/** A result's type, or nothing if the call would not be pure with these arguments. */
export type Typing = (args: readonly Expr[]) => ExprType | undefined;
type Accepts = (arg: Expr, position: number) => boolean;

export const primitive: Accepts = ({ type }) => isPrimitive(type);
export const numeric: Accepts = ({ type }) => isPrimitive(type) || isTime(type);
const valueOf = (arg: Expr): unknown => (arg.kind === "constant" ? arg.value : undefined);
const isBare = (value: object, own: number = 0): boolean => Reflect.ownKeys(value).length === own;
/** Matching writes `lastIndex`, which nobody can see if it is 0 before and after. */
export const isPattern = (value: unknown): value is RegExp =>
  isPlain(value, RegExp) && isBare(value, 1) && !value.sticky && value.lastIndex === 0;
export const pattern: Accepts = (arg, k) => primitive(arg, k) || (k === 1 && isPattern(valueOf(arg)));
export const list: Accepts = (arg, k) =>
  k > 0 ? primitive(arg, k) : Boolean(arg.type.item && isPrimitive(arg.type.item));
export const listAndLambda: Accepts = (arg, k) => (k > 0 ? arg.kind === "lambda" : list(arg, k));
export const receiver =
  (fits: (value: unknown) => boolean): Accepts =>
  (arg, k) =>
    k > 0 ? primitive(arg, k) : fits(valueOf(arg));
export const collection = receiver((value) => (isPlain(value, Set) || isPlain(value, Map)) && isBare(value));

/** The typing of a function that gives `result` if it `accepts` each argument. */
export function gives(result: ExprType["kind"] | Typing, accepts: Accepts = primitive): Typing {
  return (args) =>
    !args.every(accepts) ? undefined : typeof result === "string" ? { kind: result } : result(args);
}

export const orUndefined = (type: ExprType): ExprType => union(type, typeOfValue(undefined));
export const TEXT: ExprType = { kind: "string" };
export const sameList: Typing = ([{ type }]) => ({ kind: "list", item: type.item });
export const itemOrUndefined: Typing = ([{ type }]) => orUndefined(type.item ?? TEXT);
export const wholeIfAllAre: Typing = (args) => ({
  kind: args.every(({ type }) => type.kind === "int") ? "int" : "float",
});
export const entryOrUndefined: Typing = ([table]) => {
  const type = typeOfEntries(valueOf(table) as object);
  return isPrimitive(type) ? orUndefined(type) : undefined;
};
