import type { ColumnOf } from "../../handles/types.js";
import type { Accepted, Demands, IntoOption, Stat } from "../statistics/typing/arguments.js";
import type { Picked, Selection } from "../typing/selection.js";
import type { Mapped, RowsOf, WindowArguments, Windowed } from "./types.js";

type Arguments<N extends Stat, H> = WindowArguments<H, Accepted<N>, Demands[N][1]>;
type Rolled<N extends Stat, H, S extends readonly unknown[]> = Windowed<N, H, S, Demands[N][0]>;

/** The windows of a frame. Each method replaces the given columns, or with the option `into` adds one. */
export interface RollingFrame<H> {
  /**
   * The number of values that are not null in each window.
   * @example
   * df.rolling(7).count("price");
   */
  count<const S extends Arguments<"count", H>>(...columns: S): Rolled<"count", H, S>;
  /**
   * The number of different values in each window.
   * @example
   * df.rolling(7).countDistinct("price");
   */
  countDistinct<const S extends Arguments<"countDistinct", H>>(...columns: S): Rolled<"countDistinct", H, S>;
  /**
   * The sum of each window.
   * @example
   * df.rolling(7).sum("price");
   */
  sum<const S extends Arguments<"sum", H>>(...columns: S): Rolled<"sum", H, S>;
  /**
   * The mean of each window.
   * @example
   * df.rolling(7).mean("price");
   */
  mean<const S extends Arguments<"mean", H>>(...columns: S): Rolled<"mean", H, S>;
  /**
   * The standard deviation of each window.
   * @example
   * df.rolling(7).std("price");
   */
  std<const S extends Arguments<"std", H>>(...columns: S): Rolled<"std", H, S>;
  /**
   * The variance of each window.
   * @example
   * df.rolling(7).variance("price");
   */
  variance<const S extends Arguments<"variance", H>>(...columns: S): Rolled<"variance", H, S>;
  /**
   * The least value of each window.
   * @example
   * df.rolling(7).min("price");
   */
  min<const S extends Arguments<"min", H>>(...columns: S): Rolled<"min", H, S>;
  /**
   * The greatest value of each window.
   * @example
   * df.rolling(7).max("price");
   */
  max<const S extends Arguments<"max", H>>(...columns: S): Rolled<"max", H, S>;
  /**
   * The median of each window.
   * @example
   * df.rolling(7).median("price");
   */
  median<const S extends Arguments<"median", H>>(...columns: S): Rolled<"median", H, S>;
  /**
   * The percentile (0 to 100) of each window.
   * @example
   * df.rolling(7).percentile(90, "price");
   */
  percentile<const S extends Arguments<"percentile", H>>(
    level: number,
    ...columns: S
  ): Rolled<"percentile", H, S>;
  /**
   * The quantile (0 to 1) of each window.
   * @example
   * df.rolling(7).quantile(0.9, "price");
   */
  quantile<const S extends Arguments<"quantile", H>>(level: number, ...columns: S): Rolled<"quantile", H, S>;
  /**
   * The callback's result for each window of a column, which it gets as a column.
   * @example
   * df.rolling(7).map("price", week => week.max()! - week.min()!, { into: "range" });
   */
  map<const C extends Selection<RowsOf<H>>, R, const O extends IntoOption = { into?: undefined }>(
    column: C,
    callback: (window: ColumnOf<Picked<RowsOf<H>, [C]>["value"]>, index: number) => R,
    options?: O,
  ): Windowed<Mapped<R>, H, [C, O], unknown>;
}
