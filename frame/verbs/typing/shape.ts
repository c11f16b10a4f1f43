// The compiler lists a type's keys anew for each `keyof` that it meets. Inside a mapped type that would take time in the
// square of the columns, so row types take their keys as parameters with defaults: `New = keyof U`.
import type { DataFrame, HasRows } from "../../handles/types.js";
import type { more, Untyped as Mark } from "./untyped.js";

/**
 * Columns that the compiler cannot know. In a notebook, give the frame a name and the kernel fills them in;
 * elsewhere, use `cast` or the String API. `{ city: string } & Untyped` has a city, and maybe more.
 */
export type Untyped = object & Mark;

export type IsUntyped<T> = typeof more extends keyof T ? true : false;

/** The names of the columns that the compiler knows. */
export type KnownName<T> = keyof T & string;

/** A column's name: checked on a typed frame, and any string where there may be more. */
export type Name<T> = IsUntyped<T> extends true ? KnownName<T> | (string & {}) : KnownName<T>;

/** Works out every property now. Left lazy, a long chain of verbs is unwound all at once, too deep for the compiler. */
type Settled<O> = Record<0, O[keyof O]> extends unknown ? O : never;

/**
 * For row types of the form `T extends unknown ? Resolved<X> : never`. In a generic function the compiler cannot work out
 * `X`, but in this form it puts in `T`'s constraint, so the next verb knows the columns. Without `Resolved` it would also
 * keep branches of `X` that do not apply.
 */
export type Resolved<X> = [X] extends [unknown] ? X : never;

/** One plain object type, as a hover should show it. Every verb's result goes through it. */
export type Flat<T> =
  IsUntyped<T> extends true
    ? [KnownName<T>] extends [never]
      ? Untyped
      : Settled<{ [K in keyof T as K extends symbol ? never : K]: T[K] }> & Mark
    : Settled<{ [K in keyof T]: T[K] }>;

/** `T` with the columns of `U`, which replace those of the same name. */
export type With<T, U, New = KnownName<U>> = Flat<{ [K in keyof T as K extends New ? never : K]: T[K] } & U>;

export type Nullable<T> = { [K in keyof T]: K extends symbol ? T[K] : T[K] | null };

type Callable = (...args: never[]) => unknown;

type Methods<V, Values = V[keyof V]> = unknown extends Values
  ? Extract<{ [K in keyof V]: unknown extends V[K] ? never : V[K] }[keyof V], Callable>
  : Extract<Values, Callable>;

/** An object that is only data. `isRecord` draws the same line at run time. */
type IsRecord<V> = V extends Date | readonly unknown[] | HasRows<unknown> | Callable
  ? false
  : V extends object
    ? [Methods<V>] extends [never]
      ? true
      : false
    : false;

/** Whether a column with cells `V` is a column group. */
export type IsGroup<V> = unknown extends V
  ? false
  : [NonNullable<V>] extends [never]
    ? false
    : [IsRecord<NonNullable<V>>] extends [true]
      ? true
      : false;

/** The columns of a group, seen from outside: where the group may be null, so may they. */
export type GroupFields<V> = [V] extends [NonNullable<V>] ? V : Flat<Nullable<NonNullable<V>>>;

type KeysOfAny<U> = U extends unknown ? keyof U : never;
type FieldOfAny<U, K> = U extends unknown ? Resolved<K extends keyof U ? U[K] : null> : never;

/** The row type of a frame made from objects of the type `R`. A key that some of them lack is nullable. */
export type RowFrom<R> = unknown extends R
  ? Untyped
  : string extends keyof R
    ? Untyped
    : IsUntyped<R> extends true
      ? Flat<{ [K in KnownName<R>]: Cell<R[K]> } & Untyped>
      : Flat<{ [K in KeysOfAny<R> as K extends string | number ? `${K}` : never]: Cell<FieldOfAny<R, K>> }>;

type Present<V> = Exclude<V, null | undefined | void>;
type NullIn<V> = [V] extends [Present<V>] ? never : null;
type CellsOf<Item> = [Item] extends [never]
  ? readonly never[]
  : [IsGroup<Item>, NullIn<Item>] extends [true, never]
    ? DataFrame<RowFrom<Item>>
    : readonly Cell<Item>[];

/** The cell type of a column made from values of the type `V`, as `dataFromValues` makes it. */
export type Cell<V> = unknown extends V
  ? unknown
  : [Present<V>] extends [never]
    ? NullIn<V>
    : [Present<V>] extends [readonly (infer Item)[]]
      ? CellsOf<Item> | NullIn<V>
      : IsGroup<V> extends true
        ? RowFrom<Present<V>> | NullIn<V>
        : Present<V> | NullIn<V>;

type PlainCell<V> =
  V extends HasRows<infer Inner>
    ? Plain<Inner>[]
    : V extends readonly (infer Item)[]
      ? PlainCell<Item>[]
      : IsGroup<V> extends true
        ? Plain<V>
        : V;

/** A row as `toObjects` gives it, with frames as arrays. */
export type Plain<T> =
  IsUntyped<T> extends true
    ? { [K in KnownName<T>]: PlainCell<T[K]> } & Record<string, unknown>
    : { -readonly [K in keyof T]: PlainCell<T[K]> };
