import type { ColumnOf, DataColumn } from "../../handles/types.js";
import type {
  NaNOptions,
  OfAddends,
  OfNumbers,
  OfOrdered,
  QuantileOptionsFor,
  SpreadOptions,
} from "../statistics/typing/arguments.js";
import type { Mapped, WindowCell } from "./types.js";

/** The windows of a column with cells `V`. Each method gives a column with a result for each window. */
export interface RollingColumn<V> {
  /**
   * The number of values that are not null in each window.
   * @example
   * df.price.rolling(7).count();
   */
  count(): DataColumn<WindowCell<"count", V>>;
  /**
   * The number of different values in each window.
   * @example
   * df.price.rolling(7).countDistinct();
   */
  countDistinct(): DataColumn<WindowCell<"countDistinct", V>>;
  /**
   * The sum of each window.
   * @example
   * df.price.rolling(7).sum();
   */
  sum(this: OfAddends<V>, options?: NaNOptions): DataColumn<WindowCell<"sum", V>>;
  /**
   * The mean of each window.
   * @example
   * df.price.rolling(7).mean();
   */
  mean(this: OfAddends<V>, options?: NaNOptions): DataColumn<WindowCell<"mean", V>>;
  /**
   * The standard deviation of each window.
   * @example
   * df.price.rolling(7).std();
   */
  std(this: OfNumbers<V>, options?: SpreadOptions): DataColumn<WindowCell<"std", V>>;
  /**
   * The variance of each window.
   * @example
   * df.price.rolling(7).variance();
   */
  variance(this: OfNumbers<V>, options?: SpreadOptions): DataColumn<WindowCell<"variance", V>>;
  /**
   * The least value of each window.
   * @example
   * df.price.rolling(7).min();
   */
  min(this: OfOrdered<V>, options?: NaNOptions): DataColumn<WindowCell<"min", V>>;
  /**
   * The greatest value of each window.
   * @example
   * df.price.rolling(7).max();
   */
  max(this: OfOrdered<V>, options?: NaNOptions): DataColumn<WindowCell<"max", V>>;
  /**
   * The median of each window.
   * @example
   * df.price.rolling(7).median();
   */
  median<const O extends QuantileOptionsFor<V> = never>(
    this: OfOrdered<V>,
    options?: O,
  ): DataColumn<WindowCell<"median", V, O>>;
  /**
   * The percentile (0 to 100) of each window.
   * @example
   * df.price.rolling(7).percentile(90);
   */
  percentile<const O extends QuantileOptionsFor<V> = never>(
    this: OfOrdered<V>,
    level: number,
    options?: O,
  ): DataColumn<WindowCell<"percentile", V, O>>;
  /**
   * The quantile (0 to 1) of each window.
   * @example
   * df.price.rolling(7).quantile(0.9);
   */
  quantile<const O extends QuantileOptionsFor<V> = never>(
    this: OfOrdered<V>,
    level: number,
    options?: O,
  ): DataColumn<WindowCell<"quantile", V, O>>;
  /**
   * The callback's result for each window, which it gets as a column.
   * @example
   * df.price.rolling(7).map(week => week.max()! - week.min()!);
   */
  map<R>(callback: (window: DataColumn<V>, index: number) => R): ColumnOf<WindowCell<Mapped<R>, V>>;
}
