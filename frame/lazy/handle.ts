import type { Untyped } from "../verbs/typing/shape.js";
import { type ColumnSchema, Schema } from "../types/schema.js";
import type { Engine, Query, Relation } from "./engines/engine.js";
import type { AnyLazyFrame, LazyFrame } from "./types.js";

/** What a lazy frame is at run time. */
class LazyHandle {
  constructor(
    readonly engine: Engine,
    readonly relation: Relation,
  ) {}

  schema(): Schema {
    return new Schema(this.relation.columns);
  }

  toSql(): string {
    return `SELECT * FROM ${this.relation.from} AS t`;
  }
}

/** Where the methods of every lazy frame live. Add to it with `addMethods`. */
export const lazyPrototype: object = LazyHandle.prototype;

/** A lazy frame of all of a relation's rows. */
export function lazyFrameOf(engine: Engine, relation: Relation): LazyFrame<Untyped> {
  return new LazyHandle(engine, relation) as unknown as LazyFrame<Untyped>;
}

export function isLazyFrame(value: unknown): value is AnyLazyFrame {
  return value instanceof LazyHandle;
}

export function engineOf(frame: AnyLazyFrame): Engine {
  return (frame as unknown as LazyHandle).engine;
}

export function lazyColumnsOf(frame: AnyLazyFrame): readonly ColumnSchema[] {
  return (frame as unknown as LazyHandle).relation.columns;
}

/** The query for a frame's rows, once its relations are ready. With `limit`, for the first rows, or any if it has no order. */
export async function queryOf(frame: AnyLazyFrame, limit?: number): Promise<Query> {
  await (frame as unknown as LazyHandle).relation.prepare?.();
  return {
    sql: frame.toSql() + (limit === undefined ? "" : ` LIMIT ${limit}`),
    columns: lazyColumnsOf(frame),
  };
}
