import type { HasGroups } from "../../verbs/grouping/types.js";
import type { Selector } from "../../verbs/selectors/selector.js";
import type { Stat, IntoOption } from "../../verbs/statistics/typing/arguments.js";
import type { Given, OptionsOn, TableOf } from "../../verbs/statistics/typing/computed-methods.js";
import type {
  GroupedRowsOf,
  ResultNamed,
  StatisticTable,
  TableArguments,
  TableForEach,
  TableTogether,
} from "../../verbs/statistics/typing/tables.js";
import type { Name } from "../../verbs/typing/shape.js";
import type { Lazily } from "../types.js";

type Grouped = HasGroups<unknown, unknown>;
type OfOne<N extends Stat> = <H extends Grouped, const S extends TableArguments<N, H, S>>(
  this: H,
  ...column: S
) => Lazily<TableTogether<N, H, S>>;
type OfEach<N extends Stat> = <H extends Grouped, const S extends TableArguments<N, H, S>>(
  this: H,
  ...columns: S
) => Lazily<TableForEach<N, H, S>>;
type OfComputed<N extends Stat> = <
  H extends Grouped,
  V extends Given<N>,
  const O extends OptionsOn<N, H> = never,
>(
  this: H,
  value: (row: GroupedRowsOf<H>) => V,
  options?: O,
) => Lazily<TableOf<N, H, V, O>>;

export interface LazyGroupStatistics {
  /**
   * The number of rows in each group, of those that pass a test, or of a column's values.
   * @example
   * df.lazy().groupBy("name").count();
   */
  count<H extends Grouped, const S extends readonly (Name<GroupedRowsOf<H>> | Selector | IntoOption)[]>(
    this: H,
    ...column: S
  ): Lazily<TableTogether<"count", H, S>>;
  count<H extends Grouped, const O extends IntoOption = never>(
    this: H,
    test: (row: GroupedRowsOf<H>) => unknown,
    options?: O,
  ): Lazily<StatisticTable<H, ResultNamed<O, "count", number>>>;
  /**
   * The number of different values of one column in each group.
   * @example
   * df.lazy().groupBy("name").countDistinct("age");
   */
  readonly countDistinct: OfOne<"countDistinct">;
  /**
   * The sum of one column in each group.
   * @example
   * df.lazy().groupBy("name").sum("age");
   */
  readonly sum: OfOne<"sum">;
  /**
   * The mean of one column in each group.
   * @example
   * df.lazy().groupBy("name").mean("age");
   */
  readonly mean: OfOne<"mean">;
  /**
   * The standard deviation of one column in each group.
   * @example
   * df.lazy().groupBy("name").std("age");
   */
  readonly std: OfOne<"std">;
  /**
   * The variance of one column in each group.
   * @example
   * df.lazy().groupBy("name").variance("age");
   */
  readonly variance: OfOne<"variance">;
  /**
   * The least value of one column in each group.
   * @example
   * df.lazy().groupBy("name").min("age");
   */
  readonly min: OfOne<"min">;
  /**
   * The greatest value of one column in each group.
   * @example
   * df.lazy().groupBy("name").max("age");
   */
  readonly max: OfOne<"max">;
  /**
   * The median of one column in each group.
   * @example
   * df.lazy().groupBy("name").median("age");
   */
  readonly median: OfOne<"median">;
  /**
   * The percentile, from 0 to 100, of one column in each group.
   * @example
   * df.lazy().groupBy("name").percentile(90, "age");
   */
  percentile<H extends Grouped, const S extends TableArguments<"percentile", H, S>>(
    this: H,
    level: number,
    ...column: S
  ): Lazily<TableTogether<"percentile", H, S>>;
  /**
   * The quantile, from 0 to 1, of one column in each group.
   * @example
   * df.lazy().groupBy("name").quantile(0.9, "age");
   */
  quantile<H extends Grouped, const S extends TableArguments<"quantile", H, S>>(
    this: H,
    level: number,
    ...column: S
  ): Lazily<TableTogether<"quantile", H, S>>;
  /**
   * The sum of each of these columns in each group.
   * @example
   * df.lazy().groupBy("name").sumFor("age");
   */
  readonly sumFor: OfEach<"sum">;
  /**
   * The mean of each of these columns in each group.
   * @example
   * df.lazy().groupBy("name").meanFor("age");
   */
  readonly meanFor: OfEach<"mean">;
  /**
   * The least value of each of these columns in each group.
   * @example
   * df.lazy().groupBy("name").minFor("age");
   */
  readonly minFor: OfEach<"min">;
  /**
   * The greatest value of each of these columns in each group.
   * @example
   * df.lazy().groupBy("name").maxFor("age");
   */
  readonly maxFor: OfEach<"max">;
  /**
   * The median of each of these columns in each group.
   * @example
   * df.lazy().groupBy("name").medianFor("age");
   */
  readonly medianFor: OfEach<"median">;
  /**
   * The standard deviation of each of these columns in each group.
   * @example
   * df.lazy().groupBy("name").stdFor("age");
   */
  readonly stdFor: OfEach<"std">;
  /**
   * The sum in each group of what a function gives for each row.
   * @example
   * df.lazy().groupBy("name").sumOf(r => r.name.length);
   */
  readonly sumOf: OfComputed<"sum">;
  /**
   * The mean in each group of what a function gives for each row.
   * @example
   * df.lazy().groupBy("name").meanOf(r => r.name.length);
   */
  readonly meanOf: OfComputed<"mean">;
  /**
   * The least value in each group of what a function gives for each row.
   * @example
   * df.lazy().groupBy("name").minOf(r => r.name.length);
   */
  readonly minOf: OfComputed<"min">;
  /**
   * The greatest value in each group of what a function gives for each row.
   * @example
   * df.lazy().groupBy("name").maxOf(r => r.name.length);
   */
  readonly maxOf: OfComputed<"max">;
  /**
   * The median in each group of what a function gives for each row.
   * @example
   * df.lazy().groupBy("name").medianOf(r => r.name.length);
   */
  readonly medianOf: OfComputed<"median">;
  /**
   * The standard deviation in each group of what a function gives for each row.
   * @example
   * df.lazy().groupBy("name").stdOf(r => r.name.length);
   */
  readonly stdOf: OfComputed<"std">;
}
