import type { DataColumn, HasCells } from "../../handles/types.js";
import type {
  NaNOptions,
  NumericCell,
  OfAddends,
  OfNumbers,
  OfOrdered,
  OptionsIn,
  Ordered,
} from "../statistics/typing/arguments.js";
import type { TimeSpan } from "../../time/duration.js";
import type { SpanWindowOptions } from "../time/types.js";
import type { RollingColumn } from "./rolling-column.js";
import type { RunningColumnVerbs, RunningFrameVerbs } from "./running-methods.js";
import type { RollingFrame } from "./rolling-frame.js";
import type {
  DistanceOption,
  HasFrame,
  RankOptions,
  RollingOptions,
  RowsOf,
  ShiftOptions,
  WindowArguments,
  WindowCell,
  Windowed,
} from "./types.js";

export interface ColumnWindows extends RunningColumnVerbs {
  /**
   * The sum so far. A null stays null, and the sum goes on after it.
   * @example
   * columnOf(1, null, 2).cumSum(); // 1, null, 3
   */
  cumSum<V>(this: HasCells<V> & OfAddends<V>, options?: NaNOptions): DataColumn<WindowCell<"cumSum", V>>;
  /**
   * The cell from `by` rows earlier, or from one row earlier.
   * @example
   * columnOf(1, 2, 3).lag(); // null, 1, 2
   */
  lag<V, S extends [by?: number, options?: ShiftOptions] | [options: ShiftOptions]>(
    this: HasCells<V>,
    ...by: S
  ): DataColumn<WindowCell<"shift", V, OptionsIn<S>>>;
  /**
   * The cell from `by` rows later, or from one row later.
   * @example
   * columnOf(1, 2, 3).lead(); // 2, 3, null
   */
  lead<V, S extends [by?: number, options?: ShiftOptions] | [options: ShiftOptions]>(
    this: HasCells<V>,
    ...by: S
  ): DataColumn<WindowCell<"shift", V, OptionsIn<S>>>;
  /**
   * Each value less the one `by` rows earlier, or one row earlier. Dates give milliseconds.
   * @example
   * columnOf(1, 4, 9).diff(); // null, 3, 5
   */
  diff<V>(
    this: HasCells<V> & OfNumbers<Exclude<V, Date>>,
    by?: number | DistanceOption,
  ): DataColumn<WindowCell<"diff", V>>;
  /**
   * Each value's place in sorted order, from 1. Null has none.
   * @example
   * columnOf(7, 5, 5).rank(); // 3, 1, 1
   */
  rank<V>(this: HasCells<V> & OfOrdered<V>, options?: RankOptions): DataColumn<WindowCell<"rank", V>>;
  /**
   * For each row, a window of `size` rows that ends at it.
   * @example
   * df.price.rolling(7).mean();
   */
  rolling<V>(this: HasCells<V>, size: number, options?: RollingOptions): RollingColumn<V>;
}

/** Each gives a frame with the rows in their first order, and on a grouped frame starts afresh in each group. */
export interface FrameWindows extends RunningFrameVerbs {
  /**
   * Replaces each cell of the given columns with the sum so far. The option `into` adds the result as a new column.
   * @example
   * df.cumSum("sales", { into: "total" });
   */
  cumSum<H extends HasFrame, const S extends WindowArguments<H, NumericCell | boolean, NaNOptions>>(
    this: H,
    ...columns: S
  ): Windowed<"cumSum", H, S, NumericCell>;
  /**
   * Replaces each cell of the given columns with the cell from one row earlier, or from a given number of rows. The
   * option `into` adds the result as a new column.
   * @example
   * df.lag("price", 7, { into: "lastWeek" });
   */
  lag<H extends HasFrame, const S extends WindowArguments<H, unknown, ShiftOptions, number>>(
    this: H,
    ...columns: S
  ): Windowed<"shift", H, S, unknown>;
  /**
   * Replaces each cell of the given columns with the cell from one row later, or from a given number of rows. The
   * option `into` adds the result as a new column.
   * @example
   * df.lead("price", { into: "next" });
   */
  lead<H extends HasFrame, const S extends WindowArguments<H, unknown, ShiftOptions, number>>(
    this: H,
    ...columns: S
  ): Windowed<"shift", H, S, unknown>;
  /**
   * Replaces each cell of the given columns with its difference from one row earlier, or from a given number of
   * rows. The option `into` adds the result as a new column.
   * @example
   * df.diff("price", { into: "change" });
   */
  diff<H extends HasFrame, const S extends WindowArguments<H, NumericCell | Date, DistanceOption, number>>(
    this: H,
    ...columns: S
  ): Windowed<"diff", H, S, NumericCell | Date>;
  /**
   * Replaces each cell of the given columns with its place in sorted order, from 1. The option `into` adds the
   * result as a new column.
   * @example
   * df.rank("score", { descending: true, into: "place" });
   */
  rank<H extends HasFrame, const S extends WindowArguments<H, Ordered, RankOptions>>(
    this: H,
    ...columns: S
  ): Windowed<"rank", H, S, Ordered>;
  /**
   * For each row, a window of `size` rows that ends at it.
   * @example
   * df.groupBy("symbol").rolling(7).mean("price", { into: "weekly" });
   */
  rolling<H extends HasFrame>(this: H, size: number, options?: RollingOptions): RollingFrame<H>;
  /**
   * For each row with the time t, a window of the rows with times after t − span, up to and including t.
   * @example
   * dataFrameOf("at", "n")(new Date("2024-01-15"), 1).rolling("30 days", { by: "at" }).mean("n", { into: "avg" });
   */
  rolling<H extends HasFrame>(
    this: H,
    span: TimeSpan,
    options: SpanWindowOptions<RowsOf<H>>,
  ): RollingFrame<H>;
}

export interface GroupWindows extends FrameWindows {}
