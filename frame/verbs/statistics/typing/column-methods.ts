import type { DataFrame, HasCells } from "../../../handles/types.js";
import type { Picking } from "../../../engine/statistics/interpolation.js";
import type {
  CorrelationOptions,
  Level,
  NaNOptions,
  OfAddends,
  OfNumbers,
  OfOrdered,
  Ordered,
  QuantileOptions,
  QuantileOptionsFor,
  SpreadOptions,
} from "./arguments.js";
import type { ColumnCellStatistics } from "./cell-methods.js";
import type { Description } from "./description.js";
import type { Result, Sum } from "./results.js";

type CellKey<V> = (cell: NonNullable<V>, index: number) => Ordered | null | undefined;

export interface ColumnStatistics extends ColumnCellStatistics {
  /**
   * The number of cells that are not null, or of the cells that pass a test, which sees nulls too.
   * @example
   * df.name.count(name => name.startsWith("A"));
   */
  count<V>(this: HasCells<V>, test?: (cell: V, index: number) => unknown): number;
  /**
   * The number of different values, not counting null.
   * @example
   * df.city.countDistinct();
   */
  countDistinct(): number;
  /**
   * The compensated sum, which is 0 without values. Big integers give a big integer.
   * @example
   * df.price.sum({ skipNaN: true });
   */
  sum<V>(this: HasCells<V> & OfAddends<V>, options?: NaNOptions): Sum<V>;
  /**
   * The mean, or null without values.
   * @example
   * df.age.mean();
   */
  mean<V>(this: HasCells<V> & OfAddends<V>, options?: NaNOptions): number | null;
  /**
   * The standard deviation of a sample, or with `ddof: 0` of a population. Null with too few values.
   * @example
   * df.age.std({ ddof: 0 });
   */
  std<V>(this: HasCells<V> & OfNumbers<V>, options?: SpreadOptions): number | null;
  /**
   * The variance of a sample, or with `ddof: 0` of a population. Null with too few values.
   * @example
   * df.age.variance({ ddof: 0 });
   */
  variance<V>(this: HasCells<V> & OfNumbers<V>, options?: SpreadOptions): number | null;
  /**
   * The least value, or null without values.
   * @example
   * df.born.min();
   */
  min<V>(this: HasCells<V> & OfOrdered<V>, options?: NaNOptions): V | null;
  /**
   * The greatest value, or null without values.
   * @example
   * df.born.max();
   */
  max<V>(this: HasCells<V> & OfOrdered<V>, options?: NaNOptions): V | null;
  /**
   * The middle value. Of two middles, numbers give their mean and all else the lower.
   * @example
   * columnOf(1, 2, 9, 11).median(); // 5.5
   */
  median<V, const O extends QuantileOptionsFor<V> = never>(
    this: HasCells<V> & OfOrdered<V>,
    options?: O,
  ): Result<"median", V, O, number>;
  /**
   * The value at a level from 0 to 100, as NumPy finds it. A list of levels gives a list.
   * @example
   * df.age.percentile(90);
   */
  percentile<V, const L extends Level, const O extends QuantileOptionsFor<V> = never>(
    this: HasCells<V> & OfOrdered<V>,
    level: L,
    options?: O,
  ): Result<"percentile", V, O, L>;
  /**
   * The value at a level from 0 to 1, as NumPy finds it. A list of levels gives a list.
   * @example
   * df.age.quantile([0.25, 0.75], { interpolation: "nearest" });
   */
  quantile<V, const L extends Level, const O extends QuantileOptionsFor<V> = never>(
    this: HasCells<V> & OfOrdered<V>,
    level: L,
    options?: O,
  ): Result<"quantile", V, O, L>;
  /**
   * The first value whose key is the least.
   * @example
   * df.name.minBy(name => name.length);
   */
  minBy<V>(this: HasCells<V>, key: CellKey<V>, options?: NaNOptions): V | null;
  /**
   * The first value whose key is the greatest.
   * @example
   * df.name.maxBy(name => name.length);
   */
  maxBy<V>(this: HasCells<V>, key: CellKey<V>, options?: NaNOptions): V | null;
  /**
   * The first value whose key is the median, or the lower of two middles.
   * @example
   * df.name.medianBy(name => name.length);
   */
  medianBy<V>(this: HasCells<V>, key: CellKey<V>, options?: QuantileOptions<Picking>): V | null;
  /**
   * The first value whose key is at a percentile from 0 to 100.
   * @example
   * df.name.percentileBy(90, name => name.length);
   */
  percentileBy<V>(
    this: HasCells<V>,
    level: number,
    key: CellKey<V>,
    options?: QuantileOptions<Picking>,
  ): V | null;
  /**
   * Pearson's or Spearman's correlation with another column, over the rows that have both values.
   * @example
   * df.height.corr(df.weight);
   */
  corr<V, W>(
    this: HasCells<V> & OfNumbers<V>,
    other: HasCells<W> & OfNumbers<W>,
    options?: CorrelationOptions,
  ): number | null;
  /**
   * The covariance with another column: of a sample, or with `ddof: 0` of a population.
   * @example
   * df.height.cov(df.weight);
   */
  cov<V, W>(
    this: HasCells<V> & OfNumbers<V>,
    other: HasCells<W> & OfNumbers<W>,
    options?: SpreadOptions,
  ): number | null;
  /**
   * The mean with a weight for each row. Null where the weights add up to 0.
   * @example
   * df.height.weightedMean(df.weight);
   */
  weightedMean<V, W>(
    this: HasCells<V> & OfNumbers<V>,
    weights: HasCells<W> & OfNumbers<W>,
    options?: NaNOptions,
  ): number | null;
  /**
   * A frame with one row of summary statistics.
   * @example
   * df.age.describe();
   */
  describe(): DataFrame<Description>;
}
