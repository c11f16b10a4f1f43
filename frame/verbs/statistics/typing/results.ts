import type { DataColumn, DataFrame } from "../../../handles/types.js";
import type { Gathered } from "../../typing/edits.js";
import type { HasUnknown, IsUnion, Leaf, Pick, Picked } from "../../typing/selection.js";
import type { Flat, IsUntyped, KnownName, Untyped, Resolved } from "../../typing/shape.js";
import type { Picking } from "../../../engine/statistics/interpolation.js";
import type { Demands, NumericCell, Option, OptionsIn, Selects, Stat } from "./arguments.js";

// By way of a condition, a hover shows the frame or column itself, and not the name of the type that led to it.
export type FrameOf<T> = [T] extends [unknown] ? DataFrame<T> : never;
type ColumnWith<V> = [V] extends [unknown] ? DataColumn<V> : never;

export type Sum<V> = unknown extends V
  ? number | bigint
  : [NonNullable<V>] extends [never]
    ? number
    : V extends number | boolean
      ? number
      : V extends bigint
        ? bigint
        : never;

type Blended<V> = V extends NumericCell ? number : V;
type ByMethod<V, Method> = Method extends Picking ? V : Blended<V>;
type Levels<L, R> = L extends readonly unknown[] ? { -readonly [I in keyof L]: R } : R;

/** A quantile of the cells `V` with the options `O`, at the level or the levels `L`. */
export type Quantile<V, O, L = number, Missing = null> = Levels<
  L,
  ByMethod<NonNullable<V>, Option<O, "interpolation">> | Missing
>;

/** The statistic `N` of the cells `V`. `Missing` is `never` where there is sure to be a value. */
export type Result<N extends Stat, V, O, L, Missing = null> = N extends "count" | "countDistinct"
  ? number
  : N extends "sum"
    ? Sum<V>
    : N extends "std" | "variance"
      ? number | null
      : N extends "mean"
        ? number | Missing
        : unknown extends V
          ? Levels<L, unknown>
          : N extends "min" | "max"
            ? NonNullable<V> | Missing
            : Quantile<V, O, L, Missing>;

/** A result as the cell of a column, where there is at least one row to take values from. */
export type CellResult<N extends Stat, V, O, L> = AsCell<
  L,
  Result<
    N,
    V,
    O,
    number,
    null extends V ? null : Option<O, "skipNaN"> extends false | undefined ? never : null
  >
>;
type AsCell<L, R> = L extends readonly unknown[] ? readonly R[] : R;

type Kind<V> = V extends NumericCell
  ? 0
  : V extends string
    ? 1
    : V extends boolean
      ? 2
      : V extends Date
        ? 3
        : 4;

/** Whether a column suits, if its type can tell: one of mixed kinds suits only while it holds a single kind. */
type IfSuitable<K extends string, V, Needed> = unknown extends Needed
  ? Pick<[K], V>
  : unknown extends V
    ? Pick<string[]>
    : true extends IsUnion<Kind<NonNullable<V>>>
      ? Pick<string[], V>
      : [V] extends [Needed | null]
        ? Pick<[K], V>
        : never;

/** The top-level columns that a statistic takes when none are named. */
type Suitable<T, Needed> =
  | { [K in KnownName<T>]: IfSuitable<K, T[K], Needed> }[KnownName<T>]
  | (IsUntyped<T> extends true ? Pick<string[]> : never);

/** The columns that the arguments `S` select, or else those of `Rest` that hold `Needed`. */
export type Chosen<T, S extends readonly unknown[], Needed, Rest = T> =
  Selects<S> extends true
    ? Picked<T, S>
    : [Suitable<Rest, Needed>] extends [infer Ps extends Pick]
      ? Ps
      : never;

type Separately<N extends Stat, Ps extends Pick, O, L> = Ps extends unknown
  ? Pick<Ps["path"], Result<N, Ps["value"], O, L>>
  : never;

/** A row with a result for each column. */
export type ForEach<N extends Stat, T, S extends readonly unknown[], L = number> = T extends unknown
  ? Resolved<Gathered<Separately<N, Chosen<T, S, Demands[N][0]>, OptionsIn<S>, L>>>
  : never;

/** One result from all the columns, or if none are named, one for each. */
export type Together<N extends Stat, T, S extends readonly unknown[], L = number> = T extends unknown
  ? Resolved<
      Selects<S> extends true ? Result<N, Picked<T, S>["value"], OptionsIn<S>, L> : ForEach<N, T, S, L>
    >
  : never;

/** The cells of the picks. A selector may find no column, and then there is no value. */
export type Pooled<Ps extends Pick> = [Ps] extends [never]
  ? null
  : Ps["value"] | ([HasUnknown<Ps>] extends [never] ? never : null);

/** A column with a result for each row. */
export type AcrossRow<N extends Stat, T, S extends readonly unknown[], L = number> = T extends unknown
  ? Resolved<
      ColumnWith<
        CellResult<
          N,
          Pooled<Chosen<T, S, unknown extends Demands[N][0] ? unknown : NumericCell>>,
          OptionsIn<S>,
          L
        >
      >
    >
  : never;

/** A frame with a row and a column for each of the columns. */
export type Correlations<
  T,
  S extends readonly unknown[],
  Ps extends Pick = Chosen<T, S, NumericCell>,
> = FrameOf<
  "column" extends Leaf<Ps["path"]>
    ? Untyped
    : Flat<{ column: string } & Gathered<Ps extends unknown ? Pick<Ps["path"], number | null> : never>>
>;
