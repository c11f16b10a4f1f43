import type { IsVague, Pick } from "./selection.js";
import type { Flat, GroupFields, IsGroup, IsUntyped, KnownName, Untyped, Resolved } from "./shape.js";

/** `T` with the columns of `U`, of which those of the same name take the old ones' place. */
export type Merged<T, U, Old extends keyof T = keyof T, New extends keyof U = keyof U> = Flat<{
  [K in keyof (T & U)]: K extends New ? U[K] : K extends Old ? T[K] : never;
}>;

/** `T` with the new columns `U`. The `infer` lets a generic function declare the result as `T & U`. */
export type Extended<T, U> = T extends unknown
  ? [KnownName<T> & KnownName<U>] extends [never]
    ? Flat<T & U> extends infer Row extends T & U
      ? Row
      : T & U
    : Merged<T, U> extends infer Row extends T & U
      ? Row
      : T & U
  : never;

/** `null`, if every one of the columns `U` may be null. */
type NullInAll<U> = [{ [K in KnownName<U>]: null extends U[K] ? never : K }[KnownName<U>]] extends [never]
  ? null
  : never;

/** A group that has been given values is no longer null in those rows, and there its other columns are. */
export type Revived<V, Fields, Given> = null extends V ? Fields | NullInAll<Given> : Fields;

type PutInCell<V, P extends readonly string[], U> = Revived<
  V,
  Put<IsGroup<V> extends true ? GroupFields<V> : Untyped, P, U>,
  U
>;

/** `T` with the columns `U` in its group at the path `P`, as `withColumn` puts them there. */
export type Put<T, P extends readonly string[], U> = T extends unknown
  ? Resolved<
      P extends readonly [infer K extends string, ...infer Rest extends string[]]
        ? Merged<T, { [_ in K]: K extends keyof T ? PutInCell<T[K], Rest, U> : PutInNew<T, Rest, U> }>
        : P extends readonly []
          ? Merged<T, U>
          : Untyped
    >
  : never;

type PutInNew<T, P extends readonly string[], U> =
  IsUntyped<T> extends true ? PutInCell<Untyped | null, P, U> : Put<Record<never, never>, P, U>;

/** One column, as a row type. If its name is not known, it is some column. */
export type OneColumn<N extends string, V> = IsVague<N> extends true ? Untyped : { [_ in N]: V };

/** An untyped frame has the top-level columns that were picked from it, or the verb would have thrown. */
export type WithPicks<T, Ps extends Pick> =
  IsUntyped<T> extends true
    ? Flat<
        T & {
          [
            P in Ps as P["path"] extends readonly [infer K extends string] ? Exclude<K, keyof T> : never
          ]: P["value"];
        }
      >
    : T;
