import { requireName } from "../../messages/arguments.js";
import { isColumn } from "../../handles/column.js";
import { type Data, type GroupData, intData } from "../../storage/data.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, isFrame, wrap, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { computeColumn } from "../../engine/rows/compute-column.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { RowCallback } from "../../engine/rows/row-loop.js";
import { rowRange, take } from "../../storage/take.js";
import { childrenOf, type NamedData } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasCells, HasRows } from "../../handles/types.js";
import { type CellOfColumnLike, type ColumnLike, dataFromColumnLike } from "../make/from-column-like.js";
import type { Extended, OneColumn, Merged, Put } from "../typing/put.js";
import type { IsVague, Leaf, Parent } from "../typing/selection.js";
import type { Cell, Flat, Untyped } from "../typing/shape.js";
import { insertColumns, requirePath } from "./place.js";

type Constant = string | number | bigint | boolean | Date | null;

/** What a new column is made from: a function of the row, a value for each row, or one value for all rows. */
export type ColumnMaker<T> = ((row: T, index: number) => unknown) | ColumnLike | Constant;

/** `add("page", 3)` makes a column of numbers, not of 3s. */
type Widened<V> = V extends string
  ? string
  : V extends number
    ? number
    : V extends bigint
      ? bigint
      : V extends boolean
        ? boolean
        : V;

export type CellFrom<S> = unknown extends S
  ? unknown
  : S extends HasCells<unknown> | HasRows<unknown>
    ? CellOfColumnLike<S>
    : S extends (...args: never[]) => infer R
      ? Cell<R>
      : S extends Constant
        ? Widened<S>
        : CellOfColumnLike<S>;

/** A name, or the names that lead to a nested column. */
export type NameOrPath = string | readonly [string, ...string[]];

/** A name or path as a tuple of names, or `string[]` if they are not literals. */
export type StepsOf<N> = [N] extends [string]
  ? [N]
  : [N] extends [readonly string[]]
    ? true extends { [I in keyof N]: IsVague<N[I] & string> }[number]
      ? string[]
      : N
    : string[];

/** `T` with a column of `V` at the name or path `N`. */
export type PutAt<T, N, V> = [N] extends [string]
  ? Extended<T, OneColumn<N, V>>
  : Put<T, Parent<StepsOf<N>>, OneColumn<Leaf<StepsOf<N>>, V>>;

export type FieldsFrom<A> = string extends keyof A
  ? Untyped
  : { -readonly [K in keyof A as K extends string | number ? `${K}` : never]: CellFrom<A[K]> };

export interface Adding {
  /**
   * Adds a column last: from a function of the row, an array, a column or a constant. A list of names puts it in a group.
   * @example
   * df.add("adult", r => r.age >= 18).add(["info", "meters"], r => r.info.height / 100);
   */
  add<T, const N extends NameOrPath, S extends ColumnMaker<T>>(
    this: HasRows<T>,
    name: N,
    source: S,
  ): DataFrame<PutAt<T, N, CellFrom<S>>>;
  /**
   * Adds several columns. Every function sees the row as it was before.
   * @example
   * df.add({ adult: r => r.age >= 18, initial: r => r.name[0] });
   */
  add<T, A extends Record<string, ColumnMaker<T>>>(
    this: HasRows<T>,
    columns: A,
  ): DataFrame<Extended<T, FieldsFrom<A>>>;
  /**
   * Adds the columns of another frame with as many rows.
   * @example
   * df.add(dataFrameOf({ rank: [2, 1] }));
   */
  add<T, U>(this: HasRows<T>, frame: HasRows<U>): DataFrame<Extended<T, U>>;
  /**
   * Adds columns under their own names.
   * @example
   * df.add(columnOf(2, 1).named("rank"));
   */
  add<T>(
    this: HasRows<T>,
    ...columns: [HasCells<unknown>, ...HasCells<unknown>[]]
  ): DataFrame<Flat<T & Untyped>>;
  /**
   * Adds a first column that counts the rows from 0.
   * @example
   * df.addId(); // id: 0, 1, 2, ...
   */
  addId<T, N extends string = "id">(
    this: HasRows<T>,
    name?: N,
  ): DataFrame<T extends unknown ? Merged<OneColumn<N, number>, T> : never>;
}

/** The storage for a new column of a frame. */
export function dataFromSource(verb: string, root: GroupData, name: string, source: unknown): Data {
  if (typeof source === "function") return computeColumn(verb, root, source as RowCallback);
  if (source === undefined) {
    throw new TypeframeError(verb, `no values were given for ${showPath([name])}`, {
      hint: "Give a function of the row, an array, a column, or one value for all rows.",
    });
  }
  if (typeof source !== "object" || source === null || source instanceof Date)
    return take(dataFromValues(verb, [source]), new Int32Array(root.length));
  const data = isFrame(source) ? dataOf(source) : dataFromColumnLike(verb, name, source);
  if (data.length === root.length) return data;
  throw new TypeframeError(
    verb,
    `${showPath([name])} has ${data.length} values, but the frame has ${root.length} rows`,
    {
      hint: "Give one value for each row, with null for a missing one.",
      path: [name],
    },
  );
}

function sourcesOf(argument: unknown): (readonly [string, unknown])[] {
  if (isColumn(argument)) return [[argument.name, argument]];
  if (isFrame(argument))
    return childrenOf(dataOf(argument)).map(({ name, data }) => [name, wrap(data, [name])]);
  if (typeof argument === "object" && argument !== null) return Object.entries(argument);
  throw new TypeframeError("add", `expected a name or an object of columns, but got ${showValue(argument)}`, {
    hint: 'Write add("name", r => ...) or add({ name: r => ... }).',
  });
}

export const adding: Implementation<Adding> = {
  add(this: AnyFrame, ...args: unknown[]): AnyFrame {
    const root = dataOf(this);
    const path =
      typeof args[0] === "string" || Array.isArray(args[0]) ? requirePath("add", args[0]) : undefined;
    const sources = path ? [[path.at(-1)!, args[1]] as const] : args.flatMap(sourcesOf);
    const columns: NamedData[] = sources.map(([name, source]) => ({
      name,
      data: dataFromSource("add", root, name, source),
    }));
    return wrapFrame(insertColumns("add", root, path?.slice(0, -1) ?? [], columns));
  },
  addId(this: AnyFrame, name: string = "id"): AnyFrame {
    const root = dataOf(this);
    const id = { name: requireName("addId", name), data: intData(rowRange(0, root.length)) };
    return wrapFrame(insertColumns("addId", root, [], [id], 0));
  },
};
