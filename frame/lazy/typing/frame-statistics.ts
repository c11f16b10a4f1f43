import type { DataFrame, HasRows, HasCells } from "../../handles/types.js";
import type {
  Arguments,
  Demands,
  NaNOptions,
  OfAddends,
  OfNumbers,
  OfOrdered,
  QuantileOptionsFor,
  SpreadOptions,
} from "../../verbs/statistics/typing/arguments.js";
import type { Given } from "../../verbs/statistics/typing/computed-methods.js";
import type { Description } from "../../verbs/statistics/typing/description.js";
import type { Result, Sum, Together } from "../../verbs/statistics/typing/results.js";
import type { Selection } from "../../verbs/typing/selection.js";
import type { Cell } from "../../verbs/typing/shape.js";

/** One column of a lazy frame. Each statistic runs a query. */
export interface LazyColumn<out V> extends HasCells<V> {
  /** The number of values of the column. */
  count(): Promise<number>;
  /** The number of different values of the column. */
  countDistinct(): Promise<number>;
  /** The sum of the column. */
  sum<V>(this: HasCells<V> & OfAddends<V>, options?: NaNOptions): Promise<Sum<V>>;
  /** The mean of the column. */
  mean<V>(this: HasCells<V> & OfAddends<V>, options?: NaNOptions): Promise<number | null>;
  /** The standard deviation of the column. */
  std<V>(this: HasCells<V> & OfNumbers<V>, options?: SpreadOptions): Promise<number | null>;
  /** The variance of the column. */
  variance<V>(this: HasCells<V> & OfNumbers<V>, options?: SpreadOptions): Promise<number | null>;
  /** The least value of the column. */
  min<V>(this: HasCells<V> & OfOrdered<V>, options?: NaNOptions): Promise<V | null>;
  /** The greatest value of the column. */
  max<V>(this: HasCells<V> & OfOrdered<V>, options?: NaNOptions): Promise<V | null>;
  /** The median of the column. */
  median<V, const O extends QuantileOptionsFor<V> = never>(
    this: HasCells<V> & OfOrdered<V>,
    options?: O,
  ): Promise<Result<"median", V, O, number>>;
  /** The percentile, from 0 to 100, of the column. */
  percentile<V, const O extends QuantileOptionsFor<V> = never>(
    this: HasCells<V> & OfOrdered<V>,
    level: number,
    options?: O,
  ): Promise<Result<"percentile", V, O, number>>;
  /** The quantile, from 0 to 1, of the column. */
  quantile<V, const O extends QuantileOptionsFor<V> = never>(
    this: HasCells<V> & OfOrdered<V>,
    level: number,
    options?: O,
  ): Promise<Result<"quantile", V, O, number>>;
}

export interface LazyStatistics {
  /**
   * Runs a query for the number of different values of one column.
   * @example
   * await df.lazy().countDistinct("age");
   */
  countDistinct<T>(this: HasRows<T>, column: Selection<T>): Promise<number>;
  /**
   * Runs a query for the sum of one column.
   * @example
   * await df.lazy().sum("age");
   */
  sum<T, const S extends Arguments<"sum", T, never, S>>(
    this: HasRows<T>,
    ...column: S
  ): Promise<Together<"sum", T, S>>;
  /**
   * Runs a query for the mean of one column.
   * @example
   * await df.lazy().mean("age");
   */
  mean<T, const S extends Arguments<"mean", T, never, S>>(
    this: HasRows<T>,
    ...column: S
  ): Promise<Together<"mean", T, S>>;
  /**
   * Runs a query for the standard deviation of one column.
   * @example
   * await df.lazy().std("age");
   */
  std<T, const S extends Arguments<"std", T, never, S>>(
    this: HasRows<T>,
    ...column: S
  ): Promise<Together<"std", T, S>>;
  /**
   * Runs a query for the variance of one column.
   * @example
   * await df.lazy().variance("age");
   */
  variance<T, const S extends Arguments<"variance", T, never, S>>(
    this: HasRows<T>,
    ...column: S
  ): Promise<Together<"variance", T, S>>;
  /**
   * Runs a query for the least value of one column.
   * @example
   * await df.lazy().min("age");
   */
  min<T, const S extends Arguments<"min", T, never, S>>(
    this: HasRows<T>,
    ...column: S
  ): Promise<Together<"min", T, S>>;
  /**
   * Runs a query for the greatest value of one column.
   * @example
   * await df.lazy().max("age");
   */
  max<T, const S extends Arguments<"max", T, never, S>>(
    this: HasRows<T>,
    ...column: S
  ): Promise<Together<"max", T, S>>;
  /**
   * Runs a query for the median of one column.
   * @example
   * await df.lazy().median("age");
   */
  median<T, const S extends Arguments<"median", T, never, S>>(
    this: HasRows<T>,
    ...column: S
  ): Promise<Together<"median", T, S>>;
  /**
   * Runs a query for the percentile, from 0 to 100, of one column.
   * @example
   * await df.lazy().percentile(90, "age");
   */
  percentile<T, const S extends Arguments<"percentile", T, never, S>>(
    this: HasRows<T>,
    level: number,
    ...column: S
  ): Promise<Together<"percentile", T, S>>;
  /**
   * Runs a query for the quantile, from 0 to 1, of one column.
   * @example
   * await df.lazy().quantile(0.9, "age");
   */
  quantile<T, const S extends Arguments<"quantile", T, never, S>>(
    this: HasRows<T>,
    level: number,
    ...column: S
  ): Promise<Together<"quantile", T, S>>;
  /**
   * Runs a query for the sum of what a function gives for each row.
   * @example
   * await df.lazy().sumOf(r => r.name.length);
   */
  sumOf<T, V extends Given<"sum">, const O extends Demands["sum"][1] = never>(
    this: HasRows<T>,
    value: (row: T) => V,
    options?: O,
  ): Promise<Result<"sum", Cell<V>, O, number>>;
  /**
   * Runs a query for the mean of what a function gives for each row.
   * @example
   * await df.lazy().meanOf(r => r.name.length);
   */
  meanOf<T, V extends Given<"mean">, const O extends Demands["mean"][1] = never>(
    this: HasRows<T>,
    value: (row: T) => V,
    options?: O,
  ): Promise<Result<"mean", Cell<V>, O, number>>;
  /**
   * Runs a query for the least value of what a function gives for each row.
   * @example
   * await df.lazy().minOf(r => r.name.length);
   */
  minOf<T, V extends Given<"min">, const O extends Demands["min"][1] = never>(
    this: HasRows<T>,
    value: (row: T) => V,
    options?: O,
  ): Promise<Result<"min", Cell<V>, O, number>>;
  /**
   * Runs a query for the greatest value of what a function gives for each row.
   * @example
   * await df.lazy().maxOf(r => r.name.length);
   */
  maxOf<T, V extends Given<"max">, const O extends Demands["max"][1] = never>(
    this: HasRows<T>,
    value: (row: T) => V,
    options?: O,
  ): Promise<Result<"max", Cell<V>, O, number>>;
  /**
   * Runs a query for the median of what a function gives for each row.
   * @example
   * await df.lazy().medianOf(r => r.name.length);
   */
  medianOf<T, V extends Given<"median">, const O extends Demands["median"][1] = never>(
    this: HasRows<T>,
    value: (row: T) => V,
    options?: O,
  ): Promise<Result<"median", Cell<V>, O, number>>;
  /**
   * Runs a query for the standard deviation of what a function gives for each row.
   * @example
   * await df.lazy().stdOf(r => r.name.length);
   */
  stdOf<T, V extends Given<"std">, const O extends Demands["std"][1] = never>(
    this: HasRows<T>,
    value: (row: T) => V,
    options?: O,
  ): Promise<Result<"std", Cell<V>, O, number>>;
  /**
   * Runs a query for the summary statistics of these columns, or of all.
   * @example
   * await df.lazy().describe();
   */
  describe<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): Promise<DataFrame<Description>>;
}
