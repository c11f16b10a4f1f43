// A group has at least one row. These signatures come before a frame's own, and leave out the null that stands for
// "no values" where a column has no nulls.
import type { DataFrame, MethodName, Row } from "../../handles/types.js";
import type { IsGroup } from "../typing/shape.js";

type Ordered = number | bigint | string | boolean | Date;

interface FilledColumn<V> {
  /** The least value. */
  min(): V;
  /** The greatest value. */
  max(): V;
  /** The first cell. */
  first(): V;
  /** The last cell. */
  last(): V;
}

interface FilledNumbers<V> extends FilledColumn<V> {
  /** The mean. */
  mean(): number;
  /** The middle value, or the mean of the two middle ones. */
  median(): number;
  /** The value below which this percentage of the values lies, from 0 to 100. */
  percentile(level: number): number;
  /** The value below which this share of the values lies, from 0 to 1. */
  quantile(level: number): number;
}

interface FilledBooleans<V> extends FilledColumn<V> {
  /** The share of the values that are true. */
  mean(): number;
}

export type Filled<V> = [V] extends [number]
  ? FilledNumbers<V>
  : [V] extends [boolean]
    ? FilledBooleans<V>
    : [V] extends [Ordered]
      ? FilledColumn<V>
      : null extends V
        ? unknown
        : IsGroup<V> extends true
          ? FilledColumns<V>
          : unknown;

type FilledColumns<T> = {
  readonly [K in keyof T as K extends MethodName | symbol ? never : K]: Filled<T[K]>;
};

/** The names of the columns whose cells are all `V`. */
type Holding<T, V> = { [K in keyof T]: T[K] extends V ? K : never }[keyof T];

interface FilledFrame<T> {
  /** The least value of a column. */
  min<K extends Holding<T, Ordered>>(column: K): T[K];
  /** The greatest value of a column. */
  max<K extends Holding<T, Ordered>>(column: K): T[K];
  /** The mean of a column. */
  mean(column: Holding<T, number | boolean>): number;
  /** The middle value of a column, or the mean of the two middle ones. */
  median(column: Holding<T, number>): number;
  /** The first row with the least value in a column. */
  minBy(column: Holding<T, Ordered>): Row<T>;
  /** The first row with the greatest value in a column. */
  maxBy(column: Holding<T, Ordered>): Row<T>;
}

/**
 * A group as a frame. It has a row, so a column without nulls has a `min`, `max`, `mean` and `median`.
 * @example
 * df.groupBy("city").aggregate(g => ({ range: g.age.max() - g.age.min() }));
 */
export type GroupFrame<T> = FilledColumns<T> & FilledFrame<T> & DataFrame<T>;
