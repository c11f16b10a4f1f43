import type { Row } from "../../handles/types.js";
import type { TimeSpan } from "../../time/duration.js";
import type { ZoneOption } from "../../time/find-zone.js";
import type { AsofDirection } from "../../engine/series/nearest-rows.js";
import type { GroupBy, GroupIn, HasGroups } from "../grouping/types.js";
import type { JoinedOn, JoinKey } from "../joins/types.js";
import type { SortSelection } from "../rows/sort.js";
import type { NumericCell, Option, SelectionHolding } from "../statistics/typing/arguments.js";
import type { Changed } from "../typing/change.js";
import type { Gathered } from "../typing/edits.js";
import type { Pick, Picked } from "../typing/selection.js";
import type { Flat, KnownName } from "../typing/shape.js";
import type { RowsOf } from "../windows/types.js";

declare const emptyGroups: unique symbol;

/** Marks a grouped frame whose groups may have no rows, and so no mean or maximum. */
export interface HasEmptyGroups {
  readonly [emptyGroups]: true;
}

/**
 * A frame with rows `T`, divided into periods. The keys `K` end with the period's start. A period may be empty.
 * @example
 * dataFrameOf("at", "n")(new Date("2024-01-15"), 1).resample("at", "month").mean("n");
 */
export interface Resampled<out K, out T> extends GroupBy<K, T>, HasEmptyGroups {
  filter<K, T, H = unknown>(
    this: HasGroups<K, T> & H,
    test: (group: GroupIn<H, T>, key: Row<K>) => unknown,
  ): Resampled<K, T>;
  sortBy<K, T>(this: HasGroups<K, T>, ...keys: readonly SortSelection<NoInfer<T>>[]): Resampled<K, T>;
}

type KeysIn<H> = H extends HasGroups<infer K, unknown> ? K : Record<never, never>;

export type PeriodKeys<H, C> = Flat<KeysIn<H> & Gathered<Picked<RowsOf<H>, [C]>>>;

/** The keys of a grouped frame that are top-level columns. */
type OwnKeys<H, N = KnownName<KeysIn<H>> & KnownName<RowsOf<H>>> = N extends string ? Pick<[N]> : never;

/** New rows have only the keys and the time, as the unmatched rows of a right join have only the keys. */
export type CompletedRows<H, C> = JoinedOn<
  "right",
  RowsOf<H>,
  Record<never, never>,
  OwnKeys<H> | Picked<RowsOf<H>, [C]>,
  never
>;

export interface InterpolateOptions<T> {
  /** The column of times or numbers that tells how far apart the rows are. Without it, they are evenly spaced. */
  readonly by?: SelectionHolding<T, Date | NumericCell>;
}

export type Interpolated<T, Ps extends Pick> = Changed<T, Ps, "map", number>;

export interface SpanWindowOptions<T> extends ZoneOption {
  /** The column of times. The rows need not be sorted by it. */
  readonly by: SelectionHolding<T, Date>;
  /** A window with fewer values gives null. The default is 1. */
  readonly minValues?: number;
}

export type AsofKey<T, U> = Exclude<JoinKey<T, U>, { readonly matchNulls: boolean }>;

export interface AsofOptions<T, U> extends ZoneOption {
  /** Keys that must be equal, given as in `join`. */
  readonly by?: JoinKey<T, U> | readonly JoinKey<T, U>[];
  /** Where to look: at or before the row's time (the default), at or after it, or both ways. */
  readonly direction?: AsofDirection;
  /** How far to look: a span, or a number if the keys are numbers. */
  readonly tolerance?: TimeSpan | number;
}

type OnRight<U, Key> = Key extends { readonly right: infer Right }
  ? Picked<U, [Right]>
  : Key extends undefined | { readonly matchNulls: boolean }
    ? never
    : Key extends readonly (infer Item)[]
      ? number extends Key["length"]
        ? Pick<string[]>
        : OnRight<U, Item>
      : Picked<U, [Key]>;

/** The right's keys are left out, and so is its time unless that was given as a pair. */
export type AsofJoined<H, U, On, O> = JoinedOn<
  "left",
  RowsOf<H>,
  U,
  never,
  Extract<
    | OwnKeys<H>
    | OnRight<U, Option<O, "by">>
    | (On extends { readonly right: unknown } ? never : Picked<U, [On]>),
    Pick
  >
>;
