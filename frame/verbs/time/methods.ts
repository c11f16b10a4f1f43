import type { HasRows } from "../../handles/types.js";
import type { TimeSpan } from "../../time/duration.js";
import type { ZoneOption } from "../../time/find-zone.js";
import type { NumericCell, SelectionHolding } from "../statistics/typing/arguments.js";
import type { FrameOf } from "../statistics/typing/results.js";
import type { Picked } from "../typing/selection.js";
import type { HasFrame, RowsOf } from "../windows/types.js";
import type {
  AsofJoined,
  AsofKey,
  AsofOptions,
  CompletedRows,
  Interpolated,
  InterpolateOptions,
  PeriodKeys,
  Resampled,
} from "./types.js";

/** The rows need not be sorted. On a grouped frame, each group is a series of its own. */
export interface TimeVerbs {
  /**
   * Groups the rows by period, in time order. Empty periods between the first and the last are groups too.
   * @example
   * dataFrameOf("at", "n")(new Date("2024-01-15"), 1, new Date("2024-03-02"), 2).resample("at", "month").sum("n");
   */
  resample<H extends HasFrame, const C extends SelectionHolding<RowsOf<H>, Date>>(
    this: H,
    column: C,
    span: TimeSpan,
    options?: ZoneOption,
  ): Resampled<PeriodKeys<H, C>, RowsOf<H>>;
  /**
   * Sorts the rows by time, and adds a row of nulls for each missing step. A column of numbers takes a number as its step.
   * @example
   * dataFrameOf("day", "n")(new Date("2024-01-01"), 1, new Date("2024-01-04"), 2).complete("day", "day");
   */
  complete<H extends HasFrame, const C extends SelectionHolding<RowsOf<H>, Date | NumericCell>>(
    this: H,
    column: C,
    step: TimeSpan | number,
    options?: ZoneOption,
  ): FrameOf<CompletedRows<H, C>>;
  /**
   * Puts each null on the straight line between the values around it. Nulls at either end stay.
   * @example
   * dataFrameOf("km", "height")(0, 100, 1, null, 4, 180).interpolate("height", { by: "km" }); // 100, 120, 180
   */
  interpolate<
    H extends HasFrame,
    const S extends readonly (SelectionHolding<RowsOf<H>, NumericCell> | InterpolateOptions<RowsOf<H>>)[],
  >(
    this: H,
    ...columns: S
  ): FrameOf<Interpolated<RowsOf<H>, Picked<RowsOf<H>, S>>>;
  /**
   * Gives each row the other frame's last row at or before its time, or nulls if there is none.
   * @example
   * const quotes = dataFrameOf("at", "bid")(new Date("2024-01-02T09:30Z"), 9.5);
   * dataFrameOf("at", "size")(new Date("2024-01-02T09:32Z"), 100).asofJoin(quotes, "at", { tolerance: "5 minutes" });
   */
  asofJoin<
    H extends HasFrame,
    U,
    const On extends AsofKey<RowsOf<H>, U>,
    const O extends AsofOptions<RowsOf<H>, U> = never,
  >(
    this: H,
    other: HasRows<U>,
    on: On,
    options?: O,
  ): FrameOf<AsofJoined<H, U, On, O>>;
}
