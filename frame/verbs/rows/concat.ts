import { concatData } from "../../engine/values/concat.js";
import type { GroupData } from "../../storage/data.js";
import { groupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { dataOf, requireFrame, wrapFrame } from "../../handles/frame.js";
import { groupFromRecords } from "../../engine/values/from-nested.js";
import { requireColumn } from "../../types/lookup.js";
import type { Implementation } from "../../handles/methods.js";
import { isRecord } from "../../engine/values/records.js";
import type { Path } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import type { Flat, IsGroup, IsUntyped, KnownName, RowFrom, Untyped, Resolved } from "../typing/shape.js";

type NullOf<A, B> = Extract<A | B, null>;

/** Frames and lists are unified inside. Arrays that are all empty go with frames. */
type UnifiedPresent<A, B> = [A, B] extends [HasRows<infer X>, HasRows<infer Y>]
  ? DataFrame<Unified<X, Y>>
  : [A, B] extends [readonly (infer X)[], readonly (infer Y)[]]
    ? readonly UnifiedCell<X, Y>[]
    : [A | B] extends [HasRows<unknown> | readonly never[]]
      ? Extract<A | B, HasRows<unknown>>
      : A | B;

/** The cell type that holds both, as `concatData` makes it. */
type UnifiedCell<A, B> = unknown extends A | B
  ? unknown
  : [IsGroup<A>, IsGroup<B>] extends [true, true]
    ? Unified<NonNullable<A>, NonNullable<B>> | NullOf<A, B>
    : [NonNullable<A>] extends [never]
      ? A | B
      : [NonNullable<B>] extends [never]
        ? A | B
        : UnifiedPresent<NonNullable<A>, NonNullable<B>> | NullOf<A, B>;

/** The columns of both. One that a side lacks is nullable; where that side is untyped, it could hold anything. */
export type Unified<A, B, InA extends keyof A = keyof A, InB extends keyof B = keyof B> = B extends unknown
  ? A extends unknown
    ? Resolved<
        true extends IsUntyped<A> | IsUntyped<B>
          ? Flat<{ [K in KnownName<A> & KnownName<B>]: UnifiedCell<A[K], B[K]> } & Untyped>
          : Flat<{
              [K in keyof A | keyof B]: UnifiedCell<K extends InA ? A[K] : null, K extends InB ? B[K] : null>;
            }>
      >
    : never
  : never;

export type UnifiedAll<T, Frames> = Frames extends readonly []
  ? T
  : Frames extends readonly [HasRows<infer U>, ...infer Rest]
    ? UnifiedAll<Unified<T, U>, Rest>
    : Frames extends readonly HasRows<infer U>[]
      ? Unified<T, U>
      : Untyped;

type RowsOfEach<F> = F extends HasRows<infer T> ? T : never;
type NamesOfEach<T> = T extends unknown ? KnownName<T> : never;
type IsAnyUntyped<T> = T extends unknown ? IsUntyped<T> : never;

/** An array may hold frames of several types `T`, and need not hold one of each, so only their common columns are sure. */
type UnifiedList<
  Frames extends readonly unknown[],
  T = RowsOfEach<Frames[number]>,
> = Frames extends readonly [HasRows<infer First>, ...infer Rest]
  ? UnifiedAll<First, Rest>
  : [NamesOfEach<T>] extends [keyof T]
    ? true extends IsAnyUntyped<T>
      ? Flat<{ [K in KnownName<T>]: T[K] } & Untyped>
      : Flat<{ [K in KnownName<T>]: T[K] }>
    : Flat<{ [K in KnownName<T>]: T[K] } & Untyped>;

/** A row for `append`: it may leave out columns, but not name others. */
type NewRow<T> = IsUntyped<T> extends true ? object : { readonly [K in keyof T]?: NewCell<T[K]> | null };
type NewCell<V> =
  V extends HasRows<infer Inner>
    ? V | readonly NewRow<Inner>[]
    : IsGroup<V> extends true
      ? NewRow<V>
      : V extends string
        ? string
        : V extends number
          ? number
          : V extends boolean
            ? boolean
            : V;

export interface ConcatVerbs {
  /**
   * The rows of this frame and then of the others. Columns are matched by name; one that a frame lacks is null there.
   * @example
   * january.concat(february, march);
   */
  concat<T, Others extends readonly HasRows<unknown>[]>(
    this: HasRows<T>,
    ...others: Others
  ): DataFrame<UnifiedAll<T, Others>>;
  /**
   * Adds rows at the end. A column that a row leaves out is null there; one that the frame lacks is an error.
   * @example
   * df.append({ name: "Carol", age: 31 });
   */
  append<T, Rows extends readonly NewRow<T>[]>(
    this: HasRows<T>,
    ...rows: Rows
  ): DataFrame<Rows extends readonly [] ? T : Unified<T, RowFrom<Rows[number]>>>;
}

/** The new rows under the frame's own column names, of which a schema's property names are only aliases. */
function underNamesOf(frame: GroupData, rows: GroupData, parent: Path): GroupData {
  const indices = rows.names.map((name) => requireColumn("append", frame, name, parent));
  const columns = rows.columns.map((column, k) => {
    const own = frame.columns[indices[k]];
    return own.type === "group" && column.type === "group"
      ? underNamesOf(own, column, [...parent, rows.names[k]])
      : column;
  });
  return groupData(
    indices.map((index) => frame.names[index]),
    columns,
    rows.length,
    rows.validity,
  );
}

/**
 * The rows of the frames, one after another. Columns are matched by name; one that a frame lacks is null there.
 * @example
 * concat([january, february]);
 */
export function concat<const Frames extends readonly HasRows<unknown>[]>(
  frames: Frames,
): DataFrame<UnifiedList<Frames>> {
  if (!Array.isArray(frames)) {
    throw new TypeframeError("concat", `expected an array of frames, but got ${showValue(frames)}`, {
      hint: "Write concat([a, b]), or a.concat(b).",
    });
  }
  const parts = Array.from(frames, (frame, k) => requireFrame("concat", `item ${k}`, frame));
  if (parts.length === 0) {
    throw new TypeframeError("concat", "the array is empty, so there are no columns to give the result", {
      hint: "Start it with a frame that has the columns, such as df.head(0).",
    });
  }
  return wrapFrame(concatData(parts)) as never;
}

export const concatVerbs: Implementation<ConcatVerbs> = {
  concat(this: AnyFrame, ...others: unknown[]): AnyFrame {
    const parts = others.map((other, k) => requireFrame("concat", `argument ${k + 1}`, other));
    return wrapFrame(concatData([dataOf(this), ...parts]));
  },
  append(this: AnyFrame, ...rows: unknown[]): AnyFrame {
    const data = dataOf(this);
    const parts = rows.map((row) => {
      if (isRecord(row)) return underNamesOf(data, groupFromRecords("append", [row]), []);
      throw new TypeframeError("append", `a row must be an object, but is ${showValue(row)}`, {
        hint: 'Write append({ name: "Carol", age: 31 }), spread a list with append(...rows), or use concat for a frame.',
      });
    });
    return wrapFrame(concatData([data, ...parts]));
  },
};
