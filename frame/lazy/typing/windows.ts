import type { TimeSpan } from "../../time/duration.js";
import type {
  Accepted,
  Demands,
  NaNOptions,
  NumericCell,
  Ordered,
  Stat,
} from "../../verbs/statistics/typing/arguments.js";
import type { SpanWindowOptions } from "../../verbs/time/types.js";
import type {
  DistanceOption,
  HasFrame,
  RankOptions,
  RollingOptions,
  RowsOf,
  ShiftOptions,
  WindowArguments,
  Windowed,
} from "../../verbs/windows/types.js";
import type { Lazily } from "../types.js";

type Rolled<N extends Stat, H> = <const S extends WindowArguments<H, Accepted<N>, Demands[N][1]>>(
  ...columns: S
) => Lazily<Windowed<N, H, S, Demands[N][0]>>;

export interface LazyRolling<H> {
  /** The number of values in each row's window. */
  readonly count: Rolled<"count", H>;
  /** The sum in each row's window. */
  readonly sum: Rolled<"sum", H>;
  /** The mean in each row's window. */
  readonly mean: Rolled<"mean", H>;
  /** The standard deviation in each row's window. */
  readonly std: Rolled<"std", H>;
  /** The variance in each row's window. */
  readonly variance: Rolled<"variance", H>;
  /** The least value in each row's window. */
  readonly min: Rolled<"min", H>;
  /** The greatest value in each row's window. */
  readonly max: Rolled<"max", H>;
}

export interface LazyWindows {
  /**
   * The running total, in the order of `sortBy`.
   * @example
   * df.lazy().sortBy("name").cumSum("age");
   */
  cumSum<H extends HasFrame, const S extends WindowArguments<H, NumericCell | boolean, NaNOptions>>(
    this: H,
    ...columns: S
  ): Lazily<Windowed<"cumSum", H, S, NumericCell>>;
  /**
   * The least value so far, in the order of `sortBy`.
   * @example
   * df.lazy().sortBy("name").cumMin("age");
   */
  cumMin<H extends HasFrame, const S extends WindowArguments<H, Ordered, NaNOptions>>(
    this: H,
    ...columns: S
  ): Lazily<Windowed<"cumExtreme", H, S, Ordered>>;
  /**
   * The greatest value so far, in the order of `sortBy`.
   * @example
   * df.lazy().sortBy("name").cumMax("age");
   */
  cumMax<H extends HasFrame, const S extends WindowArguments<H, Ordered, NaNOptions>>(
    this: H,
    ...columns: S
  ): Lazily<Windowed<"cumExtreme", H, S, Ordered>>;
  /**
   * The value of an earlier row, in the order of `sortBy`.
   * @example
   * df.lazy().sortBy("name").lag("age");
   */
  lag<H extends HasFrame, const S extends WindowArguments<H, unknown, ShiftOptions, number>>(
    this: H,
    ...columns: S
  ): Lazily<Windowed<"shift", H, S, unknown>>;
  /**
   * The value of a later row, in the order of `sortBy`.
   * @example
   * df.lazy().sortBy("name").lead("age");
   */
  lead<H extends HasFrame, const S extends WindowArguments<H, unknown, ShiftOptions, number>>(
    this: H,
    ...columns: S
  ): Lazily<Windowed<"shift", H, S, unknown>>;
  /**
   * The difference from an earlier row, in the order of `sortBy`.
   * @example
   * df.lazy().sortBy("name").diff("age");
   */
  diff<H extends HasFrame, const S extends WindowArguments<H, NumericCell | Date, DistanceOption, number>>(
    this: H,
    ...columns: S
  ): Lazily<Windowed<"diff", H, S, NumericCell | Date>>;
  /**
   * Each value's place among the sorted values, from 1.
   * @example
   * df.lazy().sortBy("name").rank("age");
   */
  rank<H extends HasFrame, const S extends WindowArguments<H, Ordered, RankOptions>>(
    this: H,
    ...columns: S
  ): Lazily<Windowed<"rank", H, S, Ordered>>;
  /**
   * Windows of some sorted rows, or over a span of time.
   * @example
   * df.lazy().sortBy("name").rolling(3).mean("age");
   */
  rolling<H extends HasFrame>(this: H, size: number, options?: RollingOptions): LazyRolling<H>;
  rolling<H extends HasFrame>(
    this: H,
    span: TimeSpan,
    options: Omit<SpanWindowOptions<RowsOf<H>>, "zone">,
  ): LazyRolling<H>;
}
