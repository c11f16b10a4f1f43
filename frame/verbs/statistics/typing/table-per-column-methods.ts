import type { Level } from "./arguments.js";
import type { HasParts, TableArguments, TableForEach } from "./tables.js";

export interface TablePerColumnStatistics {
  /**
   * For each group, the number of values that are not null in each of the given columns, or of all columns.
   * @example
   * df.groupBy("city").countFor("math", "art");
   */
  countFor<H extends HasParts, const S extends TableArguments<"count", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"count", H, S>;
  /**
   * For each group, the number of different values in each of the given columns, or of all columns.
   * @example
   * df.groupBy("city").countDistinctFor("math", "art");
   */
  countDistinctFor<H extends HasParts, const S extends TableArguments<"countDistinct", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"countDistinct", H, S>;
  /**
   * For each group, the sum of each of the given columns, or of all columns of numbers.
   * @example
   * df.groupBy("city").sumFor("math", "art");
   */
  sumFor<H extends HasParts, const S extends TableArguments<"sum", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"sum", H, S>;
  /**
   * For each group, the mean of each of the given columns, or of all columns of numbers.
   * @example
   * df.groupBy("city").meanFor("math", "art");
   */
  meanFor<H extends HasParts, const S extends TableArguments<"mean", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"mean", H, S>;
  /**
   * For each group, the standard deviation of each of the given columns, or of all columns of numbers.
   * @example
   * df.groupBy("city").stdFor("math", "art");
   */
  stdFor<H extends HasParts, const S extends TableArguments<"std", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"std", H, S>;
  /**
   * For each group, the variance of each of the given columns, or of all columns of numbers.
   * @example
   * df.groupBy("city").varianceFor("math", "art");
   */
  varianceFor<H extends HasParts, const S extends TableArguments<"variance", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"variance", H, S>;
  /**
   * For each group, the least value of each of the given columns, or of all that have an order.
   * @example
   * df.groupBy("city").minFor("math", "art");
   */
  minFor<H extends HasParts, const S extends TableArguments<"min", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"min", H, S>;
  /**
   * For each group, the greatest value of each of the given columns, or of all that have an order.
   * @example
   * df.groupBy("city").maxFor("math", "art");
   */
  maxFor<H extends HasParts, const S extends TableArguments<"max", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"max", H, S>;
  /**
   * For each group, the median of each of the given columns, or of all that have an order.
   * @example
   * df.groupBy("city").medianFor("math", "art");
   */
  medianFor<H extends HasParts, const S extends TableArguments<"median", H, S>>(
    this: H,
    ...columns: S
  ): TableForEach<"median", H, S>;
  /**
   * For each group, the percentile (0 to 100), or a list of them, of each of the given columns, or of all that have
   * an order.
   * @example
   * df.groupBy("city").percentileFor(90, "math", "art");
   */
  percentileFor<
    H extends HasParts,
    const L extends Level,
    const S extends TableArguments<"percentile", H, S>,
  >(
    this: H,
    level: L,
    ...columns: S
  ): TableForEach<"percentile", H, S, L>;
  /**
   * For each group, the quantile (0 to 1), or a list of them, of each of the given columns, or of all that have an
   * order.
   * @example
   * df.groupBy("city").quantileFor([0.25, 0.75], "math", "art");
   */
  quantileFor<H extends HasParts, const L extends Level, const S extends TableArguments<"quantile", H, S>>(
    this: H,
    level: L,
    ...columns: S
  ): TableForEach<"quantile", H, S, L>;
}
