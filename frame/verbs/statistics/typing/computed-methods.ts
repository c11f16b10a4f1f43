import type { HasRows, Row } from "../../../handles/types.js";
import type { Cell } from "../../typing/shape.js";
import type { Accepted, Demands, IntoOption, Stat } from "./arguments.js";
import type { HasGroups } from "../../grouping/types.js";
import type { CellResult, Result } from "./results.js";
import type { GroupedRowsOf, HasParts, NullIfEmpty, ResultNamed, StatisticTable } from "./tables.js";

/** What a callback may give the statistic `N`. Null and undefined are left out. */
export type Given<N extends Stat> = Accepted<N> | null | undefined;
export type OptionsOn<N extends Stat, H> = Demands[N][1] &
  (H extends HasGroups<unknown, unknown> ? IntoOption : unknown);
export type TableOf<N extends Stat, H, V, O> = StatisticTable<
  H,
  ResultNamed<O, N, CellResult<N, Cell<V> | NullIfEmpty<H>, O, number>>
>;

export interface ComputedStatistics {
  /**
   * The sum of a callback's results for the rows. Nulls are left out.
   * @example
   * df.sumOf(r => r.name.length);
   */
  sumOf<T, V extends Given<"sum">, const O extends Demands["sum"][1] = never>(
    this: HasRows<T>,
    value: (row: Row<T>, index: number) => V,
    options?: O,
  ): Result<"sum", Cell<V>, O, number>;
  /**
   * The mean of a callback's results for the rows. Nulls are left out.
   * @example
   * df.meanOf(r => r.name.length);
   */
  meanOf<T, V extends Given<"mean">, const O extends Demands["mean"][1] = never>(
    this: HasRows<T>,
    value: (row: Row<T>, index: number) => V,
    options?: O,
  ): Result<"mean", Cell<V>, O, number>;
  /**
   * The least of a callback's results for the rows. Nulls are left out.
   * @example
   * df.minOf(r => r.name.length);
   */
  minOf<T, V extends Given<"min">, const O extends Demands["min"][1] = never>(
    this: HasRows<T>,
    value: (row: Row<T>, index: number) => V,
    options?: O,
  ): Result<"min", Cell<V>, O, number>;
  /**
   * The greatest of a callback's results for the rows. Nulls are left out.
   * @example
   * df.maxOf(r => r.name.length);
   */
  maxOf<T, V extends Given<"max">, const O extends Demands["max"][1] = never>(
    this: HasRows<T>,
    value: (row: Row<T>, index: number) => V,
    options?: O,
  ): Result<"max", Cell<V>, O, number>;
  /**
   * The median of a callback's results for the rows. Nulls are left out.
   * @example
   * df.medianOf(r => r.name.length);
   */
  medianOf<T, V extends Given<"median">, const O extends Demands["median"][1] = never>(
    this: HasRows<T>,
    value: (row: Row<T>, index: number) => V,
    options?: O,
  ): Result<"median", Cell<V>, O, number>;
  /**
   * The standard deviation of a callback's results for the rows. Nulls are left out.
   * @example
   * df.stdOf(r => r.name.length);
   */
  stdOf<T, V extends Given<"std">, const O extends Demands["std"][1] = never>(
    this: HasRows<T>,
    value: (row: Row<T>, index: number) => V,
    options?: O,
  ): Result<"std", Cell<V>, O, number>;
}

export interface TableComputedStatistics {
  /**
   * For each group, the sum of a callback's results, in a column named `sum` or by the option `into`.
   * @example
   * df.groupBy("city").sumOf(r => r.name.length, { into: "letters" });
   */
  sumOf<H extends HasParts, V extends Given<"sum">, const O extends OptionsOn<"sum", H> = never>(
    this: H,
    value: (row: Row<GroupedRowsOf<H>>, index: number) => V,
    options?: O,
  ): TableOf<"sum", H, V, O>;
  /**
   * For each group, the mean of a callback's results, in a column named `mean` or by the option `into`.
   * @example
   * df.groupBy("city").meanOf(r => r.name.length, { into: "letters" });
   */
  meanOf<H extends HasParts, V extends Given<"mean">, const O extends OptionsOn<"mean", H> = never>(
    this: H,
    value: (row: Row<GroupedRowsOf<H>>, index: number) => V,
    options?: O,
  ): TableOf<"mean", H, V, O>;
  /**
   * For each group, the least of a callback's results, in a column named `min` or by the option `into`.
   * @example
   * df.groupBy("city").minOf(r => r.name.length, { into: "letters" });
   */
  minOf<H extends HasParts, V extends Given<"min">, const O extends OptionsOn<"min", H> = never>(
    this: H,
    value: (row: Row<GroupedRowsOf<H>>, index: number) => V,
    options?: O,
  ): TableOf<"min", H, V, O>;
  /**
   * For each group, the greatest of a callback's results, in a column named `max` or by the option `into`.
   * @example
   * df.groupBy("city").maxOf(r => r.name.length, { into: "letters" });
   */
  maxOf<H extends HasParts, V extends Given<"max">, const O extends OptionsOn<"max", H> = never>(
    this: H,
    value: (row: Row<GroupedRowsOf<H>>, index: number) => V,
    options?: O,
  ): TableOf<"max", H, V, O>;
  /**
   * For each group, the median of a callback's results, in a column named `median` or by the option `into`.
   * @example
   * df.groupBy("city").medianOf(r => r.name.length, { into: "letters" });
   */
  medianOf<H extends HasParts, V extends Given<"median">, const O extends OptionsOn<"median", H> = never>(
    this: H,
    value: (row: Row<GroupedRowsOf<H>>, index: number) => V,
    options?: O,
  ): TableOf<"median", H, V, O>;
  /**
   * For each group, the standard deviation of a callback's results, in a column named `std` or by the option `into`.
   * @example
   * df.groupBy("city").stdOf(r => r.name.length, { into: "letters" });
   */
  stdOf<H extends HasParts, V extends Given<"std">, const O extends OptionsOn<"std", H> = never>(
    this: H,
    value: (row: Row<GroupedRowsOf<H>>, index: number) => V,
    options?: O,
  ): TableOf<"std", H, V, O>;
}
