import type { DataFrame, HasRows, Row } from "../../../handles/types.js";
import type { Selector } from "../../selectors/selector.js";
import type { Picked, Selection } from "../../typing/selection.js";
import type { Name } from "../../typing/shape.js";
import type { Picking } from "../../../engine/statistics/interpolation.js";
import type {
  Arguments,
  CorrelationOptions,
  Level,
  NaNOptions,
  PairArguments,
  QuantileOptions,
  RowKey,
  Selects,
  SpreadOptions,
} from "./arguments.js";
import type { Description } from "./description.js";
import type { Correlations, Together } from "./results.js";

export interface WholeFrameStatistics {
  /**
   * The number of rows, of the rows that pass a test, or of the values that are not null in the named columns.
   * @example
   * df.count(r => r.age > 18);
   */
  count<T>(this: HasRows<T>, test?: (row: Row<T>, index: number) => unknown): number;
  count<T>(this: HasRows<T>, ...columns: readonly (Name<T> | Selector)[]): number;
  /**
   * The number of different rows, or of combinations of the given columns that are not null throughout.
   * @example
   * df.countDistinct("city", "year");
   */
  countDistinct<T, const S extends readonly Selection<T, S>[]>(this: HasRows<T>, ...columns: S): number;
  /**
   * The sum of the given columns taken together. Without columns, the same as `sumFor()`.
   * @example
   * df.sum("math", "art");
   */
  sum<T, const S extends Arguments<"sum", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Together<"sum", T, S>;
  /**
   * The mean of the given columns taken together. Without columns, the same as `meanFor()`.
   * @example
   * df.mean("math", "art");
   */
  mean<T, const S extends Arguments<"mean", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Together<"mean", T, S>;
  /**
   * The standard deviation of the given columns taken together. Without columns, the same as `stdFor()`.
   * @example
   * df.std("math", "art");
   */
  std<T, const S extends Arguments<"std", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Together<"std", T, S>;
  /**
   * The variance of the given columns taken together. Without columns, the same as `varianceFor()`.
   * @example
   * df.variance("math", "art");
   */
  variance<T, const S extends Arguments<"variance", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Together<"variance", T, S>;
  /**
   * The least value of the given columns taken together. Without columns, the same as `minFor()`.
   * @example
   * df.min("math", "art");
   */
  min<T, const S extends Arguments<"min", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Together<"min", T, S>;
  /**
   * The greatest value of the given columns taken together. Without columns, the same as `maxFor()`.
   * @example
   * df.max("math", "art");
   */
  max<T, const S extends Arguments<"max", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Together<"max", T, S>;
  /**
   * The median of the given columns taken together. Without columns, the same as `medianFor()`.
   * @example
   * df.median("math", "art");
   */
  median<T, const S extends Arguments<"median", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Together<"median", T, S>;
  /**
   * The percentile (0 to 100), or a list of them, of the given columns taken together. Without columns, the same as
   * `percentileFor()`.
   * @example
   * df.percentile(90, "math", "art");
   */
  percentile<T, const L extends Level, const S extends Arguments<"percentile", T, never, S>>(
    this: HasRows<T>,
    level: L,
    ...columns: S
  ): Together<"percentile", T, S, L>;
  /**
   * The quantile (0 to 1), or a list of them, of the given columns taken together. Without columns, the same as
   * `quantileFor()`.
   * @example
   * df.quantile([0.25, 0.75], "math", "art");
   */
  quantile<T, const L extends Level, const S extends Arguments<"quantile", T, never, S>>(
    this: HasRows<T>,
    level: L,
    ...columns: S
  ): Together<"quantile", T, S, L>;
  /**
   * The first row whose key is the least. The key is a column or a function of the row.
   * @example
   * df.minBy("age")?.name;
   */
  minBy<T>(this: HasRows<T>, key: RowKey<T>, options?: NaNOptions): Row<T> | null;
  /**
   * The first row whose key is the greatest. The key is a column or a function of the row.
   * @example
   * df.maxBy("age")?.name;
   */
  maxBy<T>(this: HasRows<T>, key: RowKey<T>, options?: NaNOptions): Row<T> | null;
  /**
   * The first row whose key is the median, or the lower of two middles. The key is a column or a function of the
   * row.
   * @example
   * df.medianBy("age")?.name;
   */
  medianBy<T>(this: HasRows<T>, key: RowKey<T>, options?: QuantileOptions<Picking>): Row<T> | null;
  /**
   * The first row whose key is at a percentile from 0 to 100. The key is a column or a function of the row.
   * @example
   * df.percentileBy(90, "age")?.name;
   */
  percentileBy<T>(
    this: HasRows<T>,
    level: number,
    key: RowKey<T>,
    options?: QuantileOptions<Picking>,
  ): Row<T> | null;
  /**
   * Pearson's or Spearman's correlation of two columns. Without columns, the same as `corrFor()`.
   * @example
   * df.corr("height", "weight");
   */
  corr<T, const S extends PairArguments<T, CorrelationOptions, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Selects<S> extends true ? number | null : Correlations<T, S>;
  /**
   * A table of the correlation of every pair of the given columns, or of all columns of numbers.
   * @example
   * df.corrFor("height", "weight", "age");
   */
  corrFor<T, const S extends PairArguments<T, CorrelationOptions, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Correlations<T, S>;
  /**
   * The covariance of two columns. Without columns, the same as `covFor()`.
   * @example
   * df.cov("height", "weight");
   */
  cov<T, const S extends PairArguments<T, SpreadOptions, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Selects<S> extends true ? number | null : Correlations<T, S>;
  /**
   * A table of the covariance of every pair of the given columns, or of all columns of numbers.
   * @example
   * df.covFor("height", "weight", "age");
   */
  covFor<T, const S extends PairArguments<T, SpreadOptions, S>>(
    this: HasRows<T>,
    ...columns: S
  ): Correlations<T, S>;
  /**
   * The mean of the first column, weighted by the second.
   * @example
   * df.weightedMean("height", "weight");
   */
  weightedMean<T>(this: HasRows<T>, ...columns: PairArguments<NoInfer<T>, NaNOptions>): number | null;
  /**
   * The most frequent value of a column. Of values that tie, it is the one that appears first.
   * @example
   * df.mode("city");
   */
  mode<T, const C extends Selection<T>>(this: HasRows<T>, column: C): Picked<T, [C]>["value"] | null;
  /**
   * Summary statistics, with a row for each column at any depth, or for each of those given.
   * @example
   * df.describe();
   */
  describe<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): DataFrame<Description>;
}
