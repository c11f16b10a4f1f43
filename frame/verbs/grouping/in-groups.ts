// Runs a callback of a row and its group: `(r, g) => r.n / g.n.sum()`.
import type { Groups } from "../../engine/keys/groups.js";
import { computeColumn } from "../../engine/rows/compute-column.js";
import type { Inputs } from "../../engine/rows/inputs.js";
import { matchingRows } from "../../engine/rows/row-loop.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import { type Callback, propertiesRead } from "../../expr/parse.js";
import { type Data, type GroupData, intData } from "../../storage/data.js";
import { objectData } from "../../storage/object-data.js";
import { groupViews } from "./views.js";

/** Rows, each in a group. */
export interface InGroups<D extends Data = GroupData> {
  readonly data: D;
  readonly groups: Groups;
}

/** The arguments for calling: the row, its group as a frame, and its position in the group. */
function inputsInGroups({ data, groups }: InGroups, callback: Callback, rows?: Int32Array): Inputs {
  const count = (rows ?? data).length;
  if ([1, 2].every((parameter) => propertiesRead(callback, parameter)?.length === 0))
    return { args: [data], rows, count };
  const view = groupViews(data, groups);
  const views = Array.from({ length: groups.count }, (_, group) => view(group));
  const ofRows = objectData(Array.from(groups.ids, (group) => views[group]));
  return { args: [data, ofRows, intData(groups.positions())], rows, count };
}

/** A column of the callback's results, for all rows or for some. */
export function computeInGroups(verb: string, over: InGroups, callback: Callback, rows?: Int32Array): Data {
  requireSynchronous(verb, callback);
  return computeColumn(verb, inputsInGroups(over, callback, rows), callback);
}

/** The positions of the rows that pass. */
export function matchingInGroups(verb: string, over: InGroups, callback: Callback): Int32Array {
  requireSynchronous(verb, callback);
  return matchingRows(verb, inputsInGroups(over, callback), callback);
}
