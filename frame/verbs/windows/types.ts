import type { HasRows } from "../../handles/types.js";
import type { HasGroups } from "../grouping/types.js";
import type {
  IntoOption,
  NaNOptions,
  NumericCell,
  Option,
  OptionsIn,
  SelectionHolding,
  Selects,
  Stat,
} from "../statistics/typing/arguments.js";
import type { Chosen, FrameOf, Result, Sum } from "../statistics/typing/results.js";
import type { Changed } from "../typing/change.js";
import type { Retyped, Without } from "../typing/edits.js";
import type { OneColumn, Merged, Put } from "../typing/put.js";
import type { HasUnknown, Leaf, Parent, Pick, Picked, PickedInOrder } from "../typing/selection.js";
import type { Cell, KnownName, Resolved } from "../typing/shape.js";
import type { RankMethod } from "../../engine/statistics/ranks.js";

export interface DistanceOption {
  /** How many rows away to look. The default is 1, and a negative number looks the other way. */
  readonly by?: number;
}

export interface ShiftOptions extends DistanceOption {
  /** The value for the rows that have no such neighbour, in place of null. */
  readonly fill?: NumericCell | string | boolean | Date | null;
}

export interface RankOptions {
  /** What ties get: 1, 1, 3 (`min`, the default); 2, 2, 3; 1.5, 1.5, 3; 1, 1, 2 (`dense`); or 1, 2, 3 (`ordinal`). */
  readonly method?: RankMethod;
  /** Rank the greatest value first. */
  readonly descending?: boolean;
}

/** Give one of `alpha`, `span` and `halfLife`. */
export interface DecayOptions extends NaNOptions {
  /** The share of its weight that a value loses with each later row: above 0, and at most 1. */
  readonly alpha?: number;
  /** A number of rows. `alpha` is then 2 / (span + 1). */
  readonly span?: number;
  /** The number of rows after which a value has half its weight. */
  readonly halfLife?: number;
  /** With `false`, each result is (1 − alpha) × the one before + alpha × the value. The default is `true`. */
  readonly adjust?: boolean;
}

export interface RollingOptions {
  /** A window with fewer values gives null. The default is the window's size. */
  readonly minValues?: number;
  /** Put each row in the middle of its window, and not at the end. */
  readonly center?: boolean;
}

/** Stands for `rolling(...).map` with a callback that gives `R`. */
export interface Mapped<out R> {
  readonly gives: R;
}

type Filling<F> = F extends null | undefined ? null : F;

/** The cells that the verb or rolling statistic `W` makes of the cells `V`, with the options `O`. */
export type WindowCell<W, V, O = never> = W extends "cumSum"
  ? Sum<V> | (null extends V ? null : never)
  : W extends "cumExtreme"
    ? V
    : W extends "pctChange"
      ? number | null
      : W extends "shift"
        ? V | Filling<Option<O, "fill">>
        : W extends "diff"
          ? Sum<V extends Date ? number : V> | null
          : W extends "rank" | "cumProd" | "ewmMean"
            ? number | (null extends V ? null : never)
            : W extends "count"
              ? number
              : W extends Stat
                ? Result<W, V, O, number> | null
                : W extends Mapped<infer R>
                  ? Cell<R | null>
                  : never;

/** A frame, or a grouped frame. */
export type HasFrame = HasRows<unknown> | HasGroups<unknown, unknown>;

export type RowsOf<H> = H extends HasRows<infer T> ? T : H extends HasGroups<unknown, infer T> ? T : never;
type NoKeys<H, T = RowsOf<H>> =
  H extends HasGroups<infer K, unknown> ? { [N in keyof T as N extends KnownName<K> ? never : N]: T[N] } : T;

/** Columns that hold `Needed`, and options. */
export type WindowArguments<H, Needed, Options, More = never> = readonly (
  SelectionHolding<RowsOf<H>, Needed> | ([Options] extends [never] ? IntoOption : Options & IntoOption) | More
)[];

type PutEach<T, List, W, O> = List extends readonly [infer P extends Pick, ...infer Rest]
  ? PutEach<Put<T, Parent<P["path"]>, OneColumn<Leaf<P["path"]>, WindowCell<W, P["value"], O>>>, Rest, W, O>
  : T;

type RetypeEach<T, Ps extends Pick, W, O> = Retyped<
  T,
  Ps extends unknown ? Pick<Ps["path"], WindowCell<W, Ps["value"], O>> : never
>;

type InPlace<T, S extends readonly unknown[], Ps extends Pick, W, O> = Ps["path"] extends readonly [string]
  ? RetypeEach<T, Ps, W, O>
  : true extends HasUnknown<Ps | PickedInOrder<T, Columns<S>>[number]>
    ? Changed<T, Ps, "set", WindowCell<W, Ps["value"], O>>
    : PutEach<T, PickedInOrder<T, Columns<S>>, W, O>;

/** The arguments with the options blanked out. */
type Columns<S extends readonly unknown[]> = {
  [I in keyof S]: S[I] extends OptionsIn<S> | number ? [] : S[I];
};

/** The frame after `W`: with a new column if the options have `into`, else with the columns replaced. */
export type Windowed<
  W,
  H,
  S extends readonly unknown[],
  Needed,
  T = RowsOf<H>,
  O = OptionsIn<S>,
  Into = Option<O, "into">,
> = FrameOf<
  T extends unknown
    ? Resolved<
        [Into] extends [undefined]
          ? InPlace<T, S, Chosen<T, S, Needed, NoKeys<H>>, W, O>
          : [Into] extends [string]
            ? Merged<
                T,
                OneColumn<Into, WindowCell<W, Selects<S> extends true ? Picked<T, S>["value"] : unknown, O>>
              >
            : Without<T, Pick<string[]>>
      >
    : never
>;
