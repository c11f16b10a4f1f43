import { type PlainRow, rowReader } from "../../engine/values/cells.js";
import type { GroupData } from "../../storage/data.js";
import { callbackError, showPath, showValue } from "../../messages/error.js";
import { refusePromise, requireSynchronous } from "../../engine/rows/synchronous.js";
import type { AnyFrame } from "../../handles/types.js";
import type { Groups } from "../../engine/keys/groups.js";
import { groupViews } from "./views.js";

export type GroupCallback = (group: AnyFrame, key: PlainRow) => unknown;

/** Names a group in a message: `the group city = "Oslo"`. */
export function showGroup(key: PlainRow): string {
  const fields = Object.entries(key).map(([name, value]) => `${showPath([name])} = ${showValue(value)}`);
  return fields.length > 0 ? `the group ${fields.join(", ")}` : "the only group";
}

/** Gives a function that calls the callback on one group, and names the group if the callback throws. */
export function groupCaller(
  verb: string,
  data: GroupData,
  groups: Groups,
  keyOf: (group: number) => PlainRow,
  callback: GroupCallback,
): (group: number) => unknown {
  const view = groupViews(data, groups);
  const wantsKey = requireSynchronous(verb, callback).length !== 1;
  return (group) => {
    try {
      const result = wantsKey
        ? callback(view(group), keyOf(group))
        : (callback as (group: AnyFrame) => unknown)(view(group));
      // The caller of `map` gets the results as they are, and can await them.
      return verb === "map" ? result : refusePromise(verb, result);
    } catch (error) {
      throw callbackError(verb, showGroup(keyOf(group)), error);
    }
  };
}

/** `groupCaller` for a grouped frame. */
export function callerOf(
  verb: string,
  { data, groups, keys }: { data: GroupData; groups: Groups; keys: GroupData },
  callback: GroupCallback,
): (group: number) => unknown {
  return groupCaller(verb, data, groups, rowReader(keys), callback);
}
