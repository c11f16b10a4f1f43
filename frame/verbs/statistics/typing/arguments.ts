import type { Selector } from "../../selectors/selector.js";
import type { Accessor, Accessors, VariableName } from "../../typing/selection.js";
import type { IsUntyped, KnownName } from "../../typing/shape.js";
import type { Interpolation, Picking } from "../../../engine/statistics/interpolation.js";

export type NumericCell = number | bigint;
/** What has an order. */
export type Ordered = NumericCell | string | boolean | Date | { compareTo(other: never): number };

export interface NaNOptions {
  /** Leave out NaN, as nulls are. Otherwise one NaN makes the result NaN. */
  readonly skipNaN?: boolean;
}

export interface SpreadOptions extends NaNOptions {
  /** The sum of squares is divided by the count less this: 1, the default, for a sample; 0 for a population. */
  readonly ddof?: number;
}

export interface CorrelationOptions extends NaNOptions {
  /** `pearson`, the default, compares the values, and `spearman` their ranks. */
  readonly method?: "pearson" | "spearman";
}

export interface QuantileOptions<Method = Interpolation> extends NaNOptions {
  /** NumPy's method for a level between two values. The default is `linear` for numbers, else `lower`. */
  readonly interpolation?: Method;
}

/** Only numbers can be interpolated. */
export type QuantileOptionsFor<V> = QuantileOptions<
  unknown extends V ? Interpolation : [V] extends [NumericCell | null] ? Interpolation : Picking
>;

export interface IntoOption {
  /** The name of the column that takes the result. */
  readonly into?: string;
}

/** One percentile or quantile, or a list of them. */
export type Level = number | readonly number[];

/** For each statistic: the values that it takes, and its options. */
export interface Demands {
  count: [unknown, never];
  countDistinct: [unknown, never];
  sum: [NumericCell, NaNOptions];
  mean: [NumericCell, NaNOptions];
  std: [NumericCell, SpreadOptions];
  variance: [NumericCell, SpreadOptions];
  min: [Ordered, NaNOptions];
  max: [Ordered, NaNOptions];
  median: [Ordered, QuantileOptions];
  percentile: [Ordered, QuantileOptions];
  quantile: [Ordered, QuantileOptions];
}

export type Stat = keyof Demands;

/** What a statistic takes from a column that is named. Booleans count as 0 and 1 only there, never by default. */
export type Accepted<N extends Stat> = Demands[N][0] | (N extends "sum" | "mean" ? boolean : never);

/** Makes it an error, in these words, to call a method on a column whose cells `V` are not `Needed`. */
type Holding<V, Needed, Complaint> = unknown extends V
  ? unknown
  : [V] extends [Needed | null]
    ? unknown
    : Complaint;
export type OfNumbers<V> = Holding<V, NumericCell, "This needs a column of numbers">;
export type OfAddends<V> = Holding<V, NumericCell | boolean, "This needs a column of numbers or booleans">;
export type OfBooleans<V> = Holding<V, boolean, "This needs a column of booleans, or a test">;
export type OfOrdered<V> = Holding<V, Ordered, "This needs a column of values that have an order">;

/** The names of the columns that hold `Needed`, or whose type is not known. */
export type NameHolding<T, Needed> =
  | KnownName<
      T extends unknown
        ? { [K in keyof T as unknown extends Holding<T[K], Needed, 0> ? K : never]: 0 }
        : never
    >
  | (IsUntyped<T> extends true ? string & {} : never);

type Returned<T, Needed> = NameHolding<T, Needed> | Accessor<readonly string[], Needed | null> | Selector;

/** A `Selection` of columns that hold `Needed`. */
export type SelectionHolding<T, Needed> =
  | NameHolding<T, Needed>
  | Selector
  | readonly (NameHolding<T, Needed> | Selector)[]
  | ((c: Accessors<T>) => Returned<T, Needed> | readonly Returned<T, Needed>[] | readonly []);

/** The columns for a statistic, and its options. */
export type Arguments<N extends Stat, T, MoreOptions = never, S = never> = readonly (
  | VariableName<S>
  | SelectionHolding<T, Accepted<N>>
  | ([Demands[N][1]] extends [never]
      ? MoreOptions
      : [MoreOptions] extends [never]
        ? Demands[N][1]
        : Demands[N][1] & MoreOptions)
)[];

/** Two columns of numbers, and options. */
export type PairArguments<T, Options, S = never> = readonly (
  VariableName<S> | SelectionHolding<T, NumericCell> | Options
)[];

/** What `minBy` and its kin compare rows by: a column, or a function of the row. */
export type RowKey<T> =
  NameHolding<T, Ordered> | Selector | ((row: T, index: number) => Ordered | null | undefined);

type Selecting = string | Selector | readonly unknown[] | ((c: never) => unknown);

/** The options among the arguments `S`, or `never`. */
export type OptionsIn<S extends readonly unknown[]> = Exclude<S[number], Selecting | number>;

/** Whether any of the arguments `S` selects columns. */
export type Selects<S extends readonly unknown[]> = [Extract<S[number], Selecting>] extends [never]
  ? false
  : true;

/** The value that the options `O` have for `Key`, or `undefined`. */
export type Option<O, Key extends string> = [O] extends [never]
  ? undefined
  : O extends unknown
    ? Key extends keyof O
      ? O[Key]
      : undefined
    : never;
