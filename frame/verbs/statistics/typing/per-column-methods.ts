import type { HasRows } from "../../../handles/types.js";
import type { Arguments, Level } from "./arguments.js";
import type { ForEach } from "./results.js";

export interface PerColumnStatistics {
  /**
   * A row with the number of values that are not null in each of the given columns, or of all columns.
   * @example
   * df.countFor("math", "art").math;
   */
  countFor<T, const S extends Arguments<"count", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"count", T, S>;
  /**
   * A row with the number of different values in each of the given columns, or of all columns.
   * @example
   * df.countDistinctFor("math", "art").math;
   */
  countDistinctFor<T, const S extends Arguments<"countDistinct", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"countDistinct", T, S>;
  /**
   * A row with the sum of each of the given columns, or of all columns of numbers.
   * @example
   * df.sumFor("math", "art").math;
   */
  sumFor<T, const S extends Arguments<"sum", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"sum", T, S>;
  /**
   * A row with the mean of each of the given columns, or of all columns of numbers.
   * @example
   * df.meanFor("math", "art").math;
   */
  meanFor<T, const S extends Arguments<"mean", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"mean", T, S>;
  /**
   * A row with the standard deviation of each of the given columns, or of all columns of numbers.
   * @example
   * df.stdFor("math", "art").math;
   */
  stdFor<T, const S extends Arguments<"std", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"std", T, S>;
  /**
   * A row with the variance of each of the given columns, or of all columns of numbers.
   * @example
   * df.varianceFor("math", "art").math;
   */
  varianceFor<T, const S extends Arguments<"variance", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"variance", T, S>;
  /**
   * A row with the least value of each of the given columns, or of all that have an order.
   * @example
   * df.minFor("math", "art").math;
   */
  minFor<T, const S extends Arguments<"min", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"min", T, S>;
  /**
   * A row with the greatest value of each of the given columns, or of all that have an order.
   * @example
   * df.maxFor("math", "art").math;
   */
  maxFor<T, const S extends Arguments<"max", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"max", T, S>;
  /**
   * A row with the median of each of the given columns, or of all that have an order.
   * @example
   * df.medianFor("math", "art").math;
   */
  medianFor<T, const S extends Arguments<"median", T, never, S>>(
    this: HasRows<T>,
    ...columns: S
  ): ForEach<"median", T, S>;
  /**
   * A row with the percentile (0 to 100), or a list of them, of each of the given columns, or of all that have an
   * order.
   * @example
   * df.percentileFor(90, "math", "art").math;
   */
  percentileFor<T, const L extends Level, const S extends Arguments<"percentile", T, never, S>>(
    this: HasRows<T>,
    level: L,
    ...columns: S
  ): ForEach<"percentile", T, S, L>;
  /**
   * A row with the quantile (0 to 1), or a list of them, of each of the given columns, or of all that have an order.
   * @example
   * df.quantileFor([0.25, 0.75], "math", "art").math;
   */
  quantileFor<T, const L extends Level, const S extends Arguments<"quantile", T, never, S>>(
    this: HasRows<T>,
    level: L,
    ...columns: S
  ): ForEach<"quantile", T, S, L>;
}
