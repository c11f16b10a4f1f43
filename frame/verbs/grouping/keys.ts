import { computeColumn } from "../../engine/rows/compute-column.js";
import type { RowCallback } from "../../engine/rows/row-loop.js";
import { isColumn, locate } from "../../handles/column.js";
import type { HasCells } from "../../handles/types.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { GroupData } from "../../storage/data.js";
import type { Located } from "../../storage/tree.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Gathered } from "../typing/edits.js";
import type { Pick, Picked, Selection } from "../typing/selection.js";
import type { Cell } from "../typing/shape.js";

/** Keys by name, each a function of the row, or a column with a cell for each row. */
export interface ComputedKeys<T> {
  readonly [name: string]: ((row: T, index: number) => unknown) | HasCells<unknown>;
}

type KeyCell<K> = K extends HasCells<infer V> ? V : K extends (...args: never) => infer R ? Cell<R> : never;

/** One argument of `groupBy`: columns, or computed keys. */
export type KeySelection<T, S = never> = Selection<T, S> | ComputedKeys<T>;

type ComputedPicks<A> =
  A extends ComputedKeys<never>
    ? string extends keyof A
      ? Pick<string[]>
      : { [N in keyof A]: Pick<[`${N & (string | number)}`], KeyCell<A[N]>> }[keyof A]
    : never;

/** The row type of the keys that the arguments `S` give. */
export type KeysFrom<T, S extends readonly unknown[]> = Gathered<
  [Picked<T, S> | ComputedPicks<S[number]>] extends [infer Ps extends Pick] ? Ps : never
>;

export interface KeyColumn extends Located {
  /** Whether it is no column of the frame. */
  readonly isComputed?: boolean;
}

function isLiteral(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** The key columns of `groupBy` and its kin, in order, each once. */
export function resolveKeys(verb: string, data: GroupData, args: readonly unknown[]): KeyColumn[] {
  if (!args.some(isLiteral)) return resolveColumns(verb, data, args);
  const seen = new Set<string>();
  return args.flatMap((arg): KeyColumn[] =>
    isLiteral(arg)
      ? Object.entries(arg).map(([name, callback]) => computedKey(verb, data, name, callback))
      : resolveColumns(verb, data, arg).filter(({ path }) => seen.size < seen.add(JSON.stringify(path)).size),
  );
}

/** Splits arguments into keys and options, which are a last object that holds no function or column. */
export function splitKeys(args: readonly unknown[]): [keys: readonly unknown[], options: object] {
  const last = args.at(-1);
  const areOptions =
    isLiteral(last) && !Object.values(last).some((value) => typeof value === "function" || isColumn(value));
  return areOptions ? [args.slice(0, -1), last] : [args, {}];
}

function computedKey(verb: string, root: GroupData, name: string, callback: unknown): KeyColumn {
  if (typeof callback === "function")
    return { name, path: [name], isComputed: true, data: computeColumn(verb, root, callback as RowCallback) };
  if (isColumn(callback)) {
    const { data } = locate(callback);
    if (data.length === root.length) return { name, path: [name], isComputed: true, data };
    throw new TypeframeError(
      verb,
      `the key ${showValue(name)} has ${data.length} values, but the frame has ${root.length} rows`,
      {
        hint: "Make the key of a column of this very frame.",
      },
    );
  }
  throw new TypeframeError(
    verb,
    `the key ${showValue(name)} must be a function of the row, but is ${showValue(callback)}`,
    {
      hint: `Name columns, or compute keys: ${verb}("city", { adult: r => r.age >= 18 }).`,
    },
  );
}
