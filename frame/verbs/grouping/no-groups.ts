import { Groups } from "../../engine/keys/groups.js";
import { rowReader } from "../../engine/values/cells.js";
import {
  type Data,
  flatLike,
  type FlatData,
  groupData,
  type GroupData,
  nestedLike,
  stringData,
} from "../../storage/data.js";
import { Dictionary } from "../../storage/dictionary.js";
import { allocate, type Values, type ValuesType } from "../../storage/memory.js";
import { nullData } from "../../storage/object-data.js";
import { slice } from "../../storage/take.js";
import { type GroupCallback, groupCaller } from "./each-group.js";
import type { Grouped } from "./handle.js";
import { FieldResults } from "./results.js";

/** One row of a column's type that is not null: 0, "", false, 1970, or a list of one such item. */
function blankRow<D extends Data>(like: D): D;
function blankRow(like: Data): Data {
  if (like.type === "group") return groupData(like.names, like.columns.map(blankRow), 1);
  if (like.type === "object") return nullData(1);
  if (like.type === "string") return stringData(new Int32Array(1), Dictionary.of([""]));
  if ("items" in like) return nestedLike(like, Int32Array.of(0, 1), blankRow(like.items), null);
  return flatLike(
    like,
    allocate(like.values.constructor as ValuesType<Values>, 1) as FlatData["values"],
    null,
  );
}

/**
 * The fields of `aggregate`, without rows, where no group can tell their names. The callback is asked about an empty
 * group, and if it needs a row, as `g.first()` does, about a group of one blank row.
 */
export function fieldsOfNoGroup({ data, keys }: Grouped, callback: GroupCallback): Data {
  const keyOf = rowReader(blankRow(keys));
  const results = new FieldResults(1);
  const answers = (rows: GroupData): boolean => {
    const call = groupCaller("aggregate", rows, new Groups(new Int32Array(rows.length), 1), keyOf, callback);
    try {
      results.set(0, call(0) as Record<string, unknown>);
      return true;
    } catch {
      // No real group failed. If both attempts do, the callback's source still tells the fields.
      return false;
    }
  };
  if (!answers(data)) answers(blankRow(data));
  return slice(results.finish("aggregate"), 0, 0);
}
