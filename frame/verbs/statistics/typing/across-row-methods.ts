import type { HasRows } from "../../../handles/types.js";
import type { Arguments, Level } from "./arguments.js";
import type { AcrossRow } from "./results.js";

export interface AcrossRowStatistics {
  /**
   * A column with the number of values that are not null in each row, across the given columns or all columns.
   * @example
   * df.add("taken", df.rowCountValues("math", "art"));
   */
  rowCountValues<T, const S extends Arguments<"count", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"count", T, S>;
  /**
   * A column with the number of different values in each row, across the given columns or all columns.
   * @example
   * df.add("countDistinct", df.rowCountDistinct("math", "art"));
   */
  rowCountDistinct<T, const S extends Arguments<"countDistinct", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"countDistinct", T, S>;
  /**
   * A column with the sum of each row, across the given columns or all columns of numbers.
   * @example
   * df.add("sum", df.rowSum("math", "art"));
   */
  rowSum<T, const S extends Arguments<"sum", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"sum", T, S>;
  /**
   * A column with the mean of each row, across the given columns or all columns of numbers.
   * @example
   * df.add("mean", df.rowMean("math", "art"));
   */
  rowMean<T, const S extends Arguments<"mean", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"mean", T, S>;
  /**
   * A column with the standard deviation of each row, across the given columns or all columns of numbers.
   * @example
   * df.add("std", df.rowStd("math", "art"));
   */
  rowStd<T, const S extends Arguments<"std", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"std", T, S>;
  /**
   * A column with the variance of each row, across the given columns or all columns of numbers.
   * @example
   * df.add("variance", df.rowVariance("math", "art"));
   */
  rowVariance<T, const S extends Arguments<"variance", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"variance", T, S>;
  /**
   * A column with the least value of each row, across the given columns or all columns of numbers.
   * @example
   * df.add("min", df.rowMin("math", "art"));
   */
  rowMin<T, const S extends Arguments<"min", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"min", T, S>;
  /**
   * A column with the greatest value of each row, across the given columns or all columns of numbers.
   * @example
   * df.add("max", df.rowMax("math", "art"));
   */
  rowMax<T, const S extends Arguments<"max", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"max", T, S>;
  /**
   * A column with the median of each row, across the given columns or all columns of numbers.
   * @example
   * df.add("median", df.rowMedian("math", "art"));
   */
  rowMedian<T, const S extends Arguments<"median", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): AcrossRow<"median", T, S>;
  /**
   * A column with the percentile (0 to 100), or a list of them, of each row, across the given columns or all columns
   * of numbers.
   * @example
   * df.add("percentile", df.rowPercentile(90, "math", "art"));
   */
  rowPercentile<T, const L extends Level, const S extends Arguments<"percentile", T, never, S>>(
    this: HasRows<T>,
    level: L,
    ...columns: S
  ): AcrossRow<"percentile", T, S, L>;
  /**
   * A column with the quantile (0 to 1), or a list of them, of each row, across the given columns or all columns of
   * numbers.
   * @example
   * df.add("quantile", df.rowQuantile([0.25, 0.75], "math", "art"));
   */
  rowQuantile<T, const L extends Level, const S extends Arguments<"quantile", T, never, S>>(
    this: HasRows<T>,
    level: L,
    ...columns: S
  ): AcrossRow<"quantile", T, S, L>;
}
