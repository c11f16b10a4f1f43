import { rowReader } from "../../engine/values/cells.js";
import type { Data, GroupData } from "../../storage/data.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { isRecord } from "../../engine/values/records.js";
import { childrenOf, groupOf } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasCells, HasRows, Row } from "../../handles/types.js";
import type { RowFrom, With } from "../typing/shape.js";
import { callerOf, type GroupCallback, showGroup } from "./each-group.js";
import { type Grouped, groupedOf } from "./handle.js";
import { FieldResults } from "./results.js";
import type { AnyGroupBy, GroupIn, HasGroups } from "./types.js";
import { groupResultType, withType } from "./result-types.js";
import { fieldsOfNoGroup } from "./no-groups.js";
import { resultsAtOnce } from "./at-once.js";

type Listed<V> =
  V extends HasCells<infer Item> ? Item[] : V extends HasRows<infer Rows> ? DataFrame<Rows> : V;
type Fields<R> = R extends unknown ? { [K in keyof R]: Listed<R[K]> } : never;

export interface AggregateVerbs {
  /**
   * One row for each group: its keys, and the fields that the callback computes from its rows.
   * A field that is a column becomes a list, and one that is a frame a frame column.
   * @example
   * df.groupBy("city").aggregate(g => ({ n: g.rowCount, p90: g.age.percentile(90) }));
   */
  aggregate<K, T, R extends object, H = unknown>(
    this: HasGroups<K, T> & H,
    callback: (group: GroupIn<H, T>, key: Row<K>) => R,
  ): DataFrame<With<K, RowFrom<Fields<R>>>>;
}

function computeFields(grouped: Grouped, callback: GroupCallback): Data {
  const fields = resultsAtOnce(grouped, grouped.keys, callback, "fields");
  if (fields) return fields;
  const call = callerOf("aggregate", grouped, callback);
  const { count } = grouped.groups;
  const results = new FieldResults(count);
  for (let group = 0; group < count; group++) {
    const result = call(group) as Record<string, unknown> | undefined;
    if (result?.constructor !== Object && !isRecord(result)) {
      const where = showGroup(rowReader(grouped.keys)(group));
      throw new TypeframeError(
        "aggregate",
        `the callback must give an object of fields, but gave ${showValue(result)} for ${where}`,
        {
          hint: "Name each value, and put the object in parentheses: g => ({ n: g.rowCount }).",
        },
      );
    }
    results.set(group, result!);
  }
  return results.finish("aggregate");
}

export const aggregateVerbs: Implementation<AggregateVerbs> = {
  aggregate(this: AnyGroupBy, callback: GroupCallback): AnyFrame {
    const grouped = groupedOf(this);
    const { keys } = grouped;
    const results = (keys.length > 0 ? computeFields : fieldsOfNoGroup)(grouped, callback);
    const fields = withType(results, groupResultType(callback, grouped.data)) as GroupData;
    return wrapFrame(groupOf("aggregate", [...childrenOf(keys), ...childrenOf(fields)], keys.length));
  },
};
