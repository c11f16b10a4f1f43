import type { HasRows } from "../handles/types.js";
import type { Schema } from "../types/schema.js";
import type { Untyped } from "../verbs/typing/shape.js";
import type { LazyOutputs } from "./output/index.js";

declare const isLazy: unique symbol;

/**
 * A table that stays where it is, in files or a database. Its verbs build one SQL query, which `collect()` runs.
 * @example
 * const large = (await scan("trips/*.parquet")).head(10);
 */
export interface LazyFrame<out T = Untyped> extends HasRows<T>, LazyOutputs<T> {
  readonly [isLazy]: true;
  /** The names and types of the columns. It runs no query. */
  schema(): Schema;
  /** The query that `collect()` would run. */
  toSql(): string;
}

/** Any lazy frame, for code that works by names at run time. */
export type AnyLazyFrame = LazyFrame<Untyped>;
