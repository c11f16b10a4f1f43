import type { DataFrame } from "../../handles/types.js";
import type { ItemOf, NullOf } from "../typing/change.js";
import type { OneColumn, Extended } from "../typing/put.js";
import type { Cell } from "../typing/shape.js";

/** `Rest` are the columns that stay, `K` the keys and `V` the values. */
export interface GatherClause<Rest, K, V> {
  /**
   * The names of the two new columns: for the old columns' names, and for their values.
   * @example
   * df.gather("jan", "feb").into("month", "sales");
   */
  into<Key extends string, Value extends string>(
    key: Key,
    value: Value,
  ): DataFrame<Extended<Rest, OneColumn<Key, K> & OneColumn<Value, V>>>;
  /**
   * Keeps only the names.
   * @example
   * df.gather("red", "blue").where(liked => liked).keysInto("color");
   */
  keysInto<Key extends string>(key: Key): DataFrame<Extended<Rest, OneColumn<Key, K>>>;
  /**
   * Keeps only the values.
   * @example
   * df.gather("phone1", "phone2").notNull().valuesInto("phone");
   */
  valuesInto<Value extends string>(value: Value): DataFrame<Extended<Rest, OneColumn<Value, V>>>;
  /**
   * Makes rows only of the values that pass a test.
   * @example
   * df.gather("jan", "feb").where(sales => sales > 0).into("month", "sales");
   */
  where<W extends V>(test: (value: V) => value is W): GatherClause<Rest, K, W>;
  where(test: (value: V) => unknown): GatherClause<Rest, K, V>;
  /**
   * Makes no rows of nulls.
   * @example
   * df.gather("jan", "feb").notNull().into("month", "sales");
   */
  notNull(): GatherClause<Rest, K, Exclude<V, null>>;
  /**
   * Makes another key of each old column's name.
   * @example
   * df.gather("2023", "2024").mapKeys(Number).into("year", "sales");
   */
  mapKeys<R>(callback: (key: K) => R): GatherClause<Rest, Cell<R>, V>;
  /**
   * Makes another value of each.
   * @example
   * df.gather("jan", "feb").mapValues(cents => cents / 100).into("month", "sales");
   */
  mapValues<R>(callback: (value: V) => R): GatherClause<Rest, K, Cell<R>>;
  /**
   * Makes a row of each item, where the values are lists.
   * @example
   * df.gather("likes", "dislikes").explodeLists().into("feeling", "thing");
   */
  explodeLists(): GatherClause<Rest, K, Cell<ItemOf<V> | NullOf<V>>>;
}
