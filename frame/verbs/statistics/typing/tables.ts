import type { DataFrame } from "../../../handles/types.js";
import type { HasGroups, HasPivot } from "../../grouping/types.js";
import type { HasEmptyGroups } from "../../time/types.js";
import type { Gathered } from "../../typing/edits.js";
import type { OneColumn } from "../../typing/put.js";
import type { HasUnknown, IsUnion, Leaf, Pick, Picked } from "../../typing/selection.js";
import type { Flat, KnownName, Untyped } from "../../typing/shape.js";
import type {
  Arguments,
  Demands,
  IntoOption,
  Option,
  OptionsIn,
  PairArguments,
  Selects,
  Stat,
} from "./arguments.js";
import type { CellResult, Chosen, FrameOf, Pooled } from "./results.js";

/** A grouped frame or a pivot. */
export type HasParts = HasGroups<unknown, unknown> | HasPivot<unknown, unknown>;

export type GroupedRowsOf<H> =
  H extends HasGroups<unknown, infer T> ? T : H extends HasPivot<unknown, infer T> ? T : never;
type KeysOf<H> = H extends HasGroups<infer K, unknown> ? K : H extends HasPivot<infer K, unknown> ? K : never;

export type TableOptions<H> = H extends HasGroups<unknown, unknown> ? IntoOption : never;
export type TableArguments<N extends Stat, H, S = never> = Arguments<N, GroupedRowsOf<H>, TableOptions<H>, S>;

/** The keys with the columns `Results`. Only the data can tell the columns of a pivot. */
export type StatisticTable<H, Results> = FrameOf<
  Flat<KeysOf<H> & (H extends HasGroups<unknown, unknown> ? Results : Untyped)>
>;

/** One column, named by the option `into` or else `Name`. */
export type ResultNamed<O, Name, V, Into = Option<O, "into">> = Single<Into extends string ? Into : Name, V>;
type Single<Name, V> = [Name] extends [string] ? OneColumn<Name, V> : Untyped;

/** One column gives its name to the result, and several give the statistic's. */
type Title<N, Ps extends Pick> = [HasUnknown<Ps>] extends [never]
  ? true extends IsUnion<Ps["path"]>
    ? N
    : Leaf<Ps["path"]>
  : string;

/** An empty group has no value to take, like a group of nulls. */
export type NullIfEmpty<H> = H extends HasEmptyGroups ? null : never;

type Cells<N extends Stat, Ps extends Pick, O, L, Empty> = Gathered<
  Ps extends unknown ? Pick<Ps["path"], CellResult<N, Ps["value"] | Empty, O, L>> : never
>;
type Beside<O, Results> = Option<O, "into"> extends undefined ? Results : ResultNamed<O, string, Results>;
type NoKeys<H, T = GroupedRowsOf<H>> = { [K in keyof T as K extends KnownName<KeysOf<H>> ? never : K]: T[K] };

/** The keys, and a result for each column. */
export type TableForEach<N extends Stat, H, S extends readonly unknown[], L = number> = StatisticTable<
  H,
  Beside<
    OptionsIn<S>,
    Cells<N, Chosen<GroupedRowsOf<H>, S, Demands[N][0], NoKeys<H>>, OptionsIn<S>, L, NullIfEmpty<H>>
  >
>;

/** The keys, and one result from all the columns; or if none are named, one for each. */
export type TableTogether<
  N extends Stat,
  H,
  S extends readonly unknown[],
  L = number,
  Ps extends Pick = Picked<GroupedRowsOf<H>, S>,
> =
  Selects<S> extends true
    ? StatisticTable<
        H,
        ResultNamed<OptionsIn<S>, Title<N, Ps>, CellResult<N, Pooled<Ps> | NullIfEmpty<H>, OptionsIn<S>, L>>
      >
    : N extends "count" | "countDistinct"
      ? StatisticTable<H, ResultNamed<OptionsIn<S>, N, number>>
      : TableForEach<N, H, S, L>;

/** Two columns of numbers, and options. */
export type TablePair<H, Options, S> = PairArguments<
  GroupedRowsOf<H>,
  [TableOptions<H>] extends [never] ? Options : Options & TableOptions<H>,
  S
>;

/** The keys, and a result under the name of the column `C`. */
export type TableOfColumn<H, C, O, V> = StatisticTable<
  H,
  ResultNamed<O, Title<string, Picked<GroupedRowsOf<H>, [C]>>, V>
>;

/** One row from each group. */
export type TableRows<H> = H extends HasGroups<unknown, infer T> ? DataFrame<T> : StatisticTable<H, Untyped>;
