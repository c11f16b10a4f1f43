import type { Row } from "../../../handles/types.js";
import type { Selector } from "../../selectors/selector.js";
import type { Picked, Selection } from "../../typing/selection.js";
import type { Name } from "../../typing/shape.js";
import type { Picking } from "../../../engine/statistics/interpolation.js";
import type {
  CorrelationOptions,
  Level,
  NaNOptions,
  OptionsIn,
  QuantileOptions,
  RowKey,
  SelectionHolding,
  SpreadOptions,
} from "./arguments.js";
import type {
  HasParts,
  ResultNamed,
  GroupedRowsOf,
  StatisticTable,
  TableArguments,
  NullIfEmpty,
  TableOfColumn,
  TableOptions,
  TablePair,
  TableRows,
  TableTogether,
} from "./tables.js";

/** The statistics of a grouped frame, and of a pivot, whose groups are its cells. */
export interface TableStatistics {
  /**
   * For each group, the number of rows, of the rows that pass a test, or of the values in the named columns.
   * @example
   * df.groupBy("city").count(r => r.age > 18, { into: "adults" });
   */
  count<H extends HasParts, const S extends readonly (Name<GroupedRowsOf<H>> | Selector | TableOptions<H>)[]>(
    this: H,
    ...columns: S
  ): TableTogether<"count", H, S>;
  count<H extends HasParts, const O extends TableOptions<H> = never>(
    this: H,
    test: (row: Row<GroupedRowsOf<H>>, index: number) => unknown,
    options?: O,
  ): StatisticTable<H, ResultNamed<O, "count", number>>;
  /**
   * For each group, the number of different rows, or of combinations of the given columns.
   * @example
   * df.groupBy("city").countDistinct("age");
   */
  countDistinct<H extends HasParts, const S extends TableArguments<"countDistinct", H, S>>(
    this: H,
    ...columns: S
  ): TableTogether<"countDistinct", H, S>;
  /**
   * For each group, the sum of the given columns taken together. Without columns, the same as `sumFor()`.
   * @example
   * df.groupBy("city").sum("age");
   */
  sum<H extends HasParts, const S extends TableArguments<"sum", H, S>>(
    this: H,
    ...columns: S
  ): TableTogether<"sum", H, S>;
  /**
   * For each group, the mean of the given columns taken together. Without columns, the same as `meanFor()`.
   * @example
   * df.groupBy("city").mean("age");
   */
  mean<H extends HasParts, const S extends TableArguments<"mean", H, S>>(
    this: H,
    ...columns: S
  ): TableTogether<"mean", H, S>;
  /**
   * For each group, the standard deviation of the given columns taken together. Without columns, the same as
   * `stdFor()`.
   * @example
   * df.groupBy("city").std("age");
   */
  std<H extends HasParts, const S extends TableArguments<"std", H, S>>(
    this: H,
    ...columns: S
  ): TableTogether<"std", H, S>;
  /**
   * For each group, the variance of the given columns taken together. Without columns, the same as `varianceFor()`.
   * @example
   * df.groupBy("city").variance("age");
   */
  variance<H extends HasParts, const S extends TableArguments<"variance", H, S>>(
    this: H,
    ...columns: S
  ): TableTogether<"variance", H, S>;
  /**
   * For each group, the least value of the given columns taken together. Without columns, the same as `minFor()`.
   * @example
   * df.groupBy("city").min("age");
   */
  min<H extends HasParts, const S extends TableArguments<"min", H, S>>(
    this: H,
    ...columns: S
  ): TableTogether<"min", H, S>;
  /**
   * For each group, the greatest value of the given columns taken together. Without columns, the same as `maxFor()`.
   * @example
   * df.groupBy("city").max("age");
   */
  max<H extends HasParts, const S extends TableArguments<"max", H, S>>(
    this: H,
    ...columns: S
  ): TableTogether<"max", H, S>;
  /**
   * For each group, the median of the given columns taken together. Without columns, the same as `medianFor()`.
   * @example
   * df.groupBy("city").median("age");
   */
  median<H extends HasParts, const S extends TableArguments<"median", H, S>>(
    this: H,
    ...columns: S
  ): TableTogether<"median", H, S>;
  /**
   * For each group, the percentile (0 to 100), or a list of them, of the given columns taken together. Without
   * columns, the same as `percentileFor()`.
   * @example
   * df.groupBy("city").percentile(90, "age");
   */
  percentile<H extends HasParts, const L extends Level, const S extends TableArguments<"percentile", H, S>>(
    this: H,
    level: L,
    ...columns: S
  ): TableTogether<"percentile", H, S, L>;
  /**
   * For each group, the quantile (0 to 1), or a list of them, of the given columns taken together. Without columns,
   * the same as `quantileFor()`.
   * @example
   * df.groupBy("city").quantile([0.25, 0.75], "age");
   */
  quantile<H extends HasParts, const L extends Level, const S extends TableArguments<"quantile", H, S>>(
    this: H,
    level: L,
    ...columns: S
  ): TableTogether<"quantile", H, S, L>;
  /**
   * From each group that has a key, the first row whose key is the least.
   * @example
   * df.groupBy("city").minBy("age");
   */
  minBy<H extends HasParts>(this: H, key: RowKey<GroupedRowsOf<H>>, options?: NaNOptions): TableRows<H>;
  /**
   * From each group that has a key, the first row whose key is the greatest.
   * @example
   * df.groupBy("city").maxBy("age");
   */
  maxBy<H extends HasParts>(this: H, key: RowKey<GroupedRowsOf<H>>, options?: NaNOptions): TableRows<H>;
  /**
   * From each group that has a key, the first row whose key is the median, or the lower of two middles.
   * @example
   * df.groupBy("city").medianBy("age");
   */
  medianBy<H extends HasParts>(
    this: H,
    key: RowKey<GroupedRowsOf<H>>,
    options?: QuantileOptions<Picking>,
  ): TableRows<H>;
  /**
   * From each group that has a key, the first row whose key is at a percentile from 0 to 100.
   * @example
   * df.groupBy("city").percentileBy(90, "age");
   */
  percentileBy<H extends HasParts>(
    this: H,
    level: number,
    key: RowKey<GroupedRowsOf<H>>,
    options?: QuantileOptions<Picking>,
  ): TableRows<H>;
  /**
   * For each group, Pearson's or Spearman's correlation of two columns.
   * @example
   * df.groupBy("city").corr("height", "weight");
   */
  corr<H extends HasParts, const S extends TablePair<H, CorrelationOptions, S>>(
    this: H,
    ...columns: S
  ): StatisticTable<H, ResultNamed<OptionsIn<S>, "corr", number | null>>;
  /**
   * For each group, the covariance of two columns.
   * @example
   * df.groupBy("city").cov("height", "weight");
   */
  cov<H extends HasParts, const S extends TablePair<H, SpreadOptions, S>>(
    this: H,
    ...columns: S
  ): StatisticTable<H, ResultNamed<OptionsIn<S>, "cov", number | null>>;
  /**
   * For each group, the mean of the first column, weighted by the second.
   * @example
   * df.groupBy("city").weightedMean("height", "weight");
   */
  weightedMean<H extends HasParts, const S extends TablePair<H, NaNOptions, S>>(
    this: H,
    ...columns: S
  ): StatisticTable<H, ResultNamed<OptionsIn<S>, "weightedMean", number | null>>;
  /**
   * For each group, a column's most frequent value. Of values that tie, it is the one that appears first.
   * @example
   * df.groupBy("city").mode("age");
   */
  mode<
    H extends HasParts,
    const C extends Selection<GroupedRowsOf<H>>,
    const O extends TableOptions<H> = never,
  >(
    this: H,
    column: C,
    options?: O,
  ): TableOfColumn<H, C, O, Picked<GroupedRowsOf<H>, [C]>["value"] | NullIfEmpty<H>>;
  /**
   * For each group, whether some value of a column of booleans is true.
   * @example
   * dataFrameOf("city", "paid")("Oslo", true).groupBy("city").any("paid");
   */
  any<
    H extends HasParts,
    const C extends SelectionHolding<GroupedRowsOf<H>, boolean>,
    const O extends TableOptions<H> = never,
  >(
    this: H,
    column: C,
    options?: O,
  ): TableOfColumn<H, C, O, boolean>;
  /**
   * For each group, whether no value of a column of booleans is false.
   * @example
   * dataFrameOf("city", "paid")("Oslo", true).groupBy("city").all("paid");
   */
  all<
    H extends HasParts,
    const C extends SelectionHolding<GroupedRowsOf<H>, boolean>,
    const O extends TableOptions<H> = never,
  >(
    this: H,
    column: C,
    options?: O,
  ): TableOfColumn<H, C, O, boolean>;
}
