import { type ColumnSchema, Schema } from "../types/schema.js";
import { showValue } from "../messages/error.js";
import { isFrame } from "../handles/frame.js";
import { type HandleKind, handleKind } from "../verbs/grouping/handle-kind.js";
import type { Untyped } from "../verbs/typing/shape.js";
import { addMethods } from "../handles/methods.js";
import type { Engine, Query, Relation } from "./engines/engine.js";
import { schemaOfFields, type Value } from "./plan/fields.js";
import { type Plan, printPlan } from "./plan/plan.js";
import { planOf } from "./plan/source.js";
import type { GroupedPlan } from "./plan/summary.js";
import { refusal, translating } from "./sql/untranslatable.js";
import type { AnyLazyFrame, LazyFrame } from "./types.js";

const frames: HandleKind<Plan, AnyLazyFrame> = handleKind("LazyFrame");

/** `lazyPrototype` is where the methods of every lazy frame live. Add to it with `addMethods`. */
export const { prototype: lazyPrototype, is: isLazyFrame, stateOf: planIn } = frames;
export const lazyGroups: HandleKind<GroupedPlan, object> = handleKind("LazyGroupBy");
/** A column is a plan with one field. */
export const lazyColumns: HandleKind<Plan, object> = handleKind("LazyColumn");

/** The public frame for a plan. Each column is a property, unless a method has its name. */
export function wrapPlan(plan: Plan): AnyLazyFrame {
  const frame = frames.wrap(plan);
  const child = (name: string, value: Value): object =>
    value.type === "group"
      ? wrapPlan({ ...plan, fields: value.fields })
      : lazyColumns.wrap({ ...plan, fields: [{ name, value }] });
  for (const { name, value } of plan.fields) {
    if (!Object.hasOwn(lazyPrototype, name) && !(name in Object.prototype))
      Object.defineProperty(frame, name, { get: () => child(name, value) });
  }
  return frame;
}

/** The plan of an argument that has to be a lazy frame. */
export function requireLazy(verb: string, value: unknown): Plan {
  if (isLazyFrame(value)) return planIn(value);
  if (!isFrame(value))
    throw refusal(
      verb,
      `expected a lazy frame, but got ${showValue(value)}`,
      "Make one with scan(...) or db.table(...).",
    );
  throw refusal(
    verb,
    "the other frame is in memory",
    "Send it with df.lazy() or await db.upload(df), or collect() this one.",
  );
}

/** A lazy frame of all of a relation's rows. */
export function lazyFrameOf(engine: Engine, relation: Relation): LazyFrame<Untyped> {
  return wrapPlan(planOf(engine, relation));
}

export function engineOf(frame: AnyLazyFrame): Engine {
  return planIn(frame).engine;
}

export function lazyColumnsOf(frame: AnyLazyFrame): readonly ColumnSchema[] {
  return schemaOfFields(planIn(frame).fields);
}

/** The query for a frame's rows, once its relations are ready. With `limit`, for the first rows, or any if it has no order. */
export async function queryOf(frame: AnyLazyFrame, limit?: number): Promise<Query> {
  const sql = translating("collect", () => printPlan(planIn(frame), limit));
  for (const relation of planIn(frame).relations) await relation.prepare?.();
  return { sql, columns: lazyColumnsOf(frame) };
}

addMethods(lazyPrototype, {
  schema(this: AnyLazyFrame): Schema {
    return new Schema(lazyColumnsOf(this));
  },
  columnNames(this: AnyLazyFrame): string[] {
    return planIn(this).fields.map(({ name }) => name);
  },
  toSql(this: AnyLazyFrame): string {
    return translating("toSql", () => printPlan(planIn(this)));
  },
});
