// Runs a callback of a row and its group: `(r, g) => r.n / g.n.sum()`.
import { computeColumn, inTypeOfCallback } from "../../engine/rows/compute-column.js";
import { type Inputs, inputsOf } from "../../engine/rows/inputs.js";
import { matchingRows } from "../../engine/rows/row-loop.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import { type Callback, propertiesRead } from "../../expr/parse.js";
import { type Data, intData } from "../../storage/data.js";
import { objectData } from "../../storage/object-data.js";
import { groupViews } from "./views.js";
import { typeSchemaOf } from "../../storage/schema-of.js";
import type { TypeSchema } from "../../types/schema.js";
import { columnAtOnce, rowsAtOnce } from "./at-once.js";
import type { InGroups } from "./group-reader.js";

const GROUP: TypeSchema = { type: "object", holds: ["unknown"], nullable: false };
const POSITION: TypeSchema = { type: "int", nullable: false };

function readsOnlyRow(verb: string, callback: Callback): boolean {
  requireSynchronous(verb, callback);
  return [1, 2].every((parameter) => propertiesRead(callback, parameter)?.length === 0);
}

/** The arguments for calling: the row, its group as a frame, and its position in the group. */
function inputsInGroups({ data, groups }: InGroups, rows?: Int32Array): Inputs {
  const view = groupViews(data, groups);
  const views = Array.from({ length: groups.count }, (_, group) => view(group));
  const ofRows = objectData(Array.from(groups.ids, (group) => views[group]));
  return { ...inputsOf(data, rows), args: [data, ofRows, intData(groups.positions())] };
}

/** A column of the callback's results, for all rows or for some. */
export function computeInGroups(verb: string, over: InGroups, callback: Callback, rows?: Int32Array): Data {
  if (readsOnlyRow(verb, callback)) return computeColumn(verb, inputsOf(over.data, rows), callback);
  const data = columnAtOnce(verb, { ...over, rows }, callback);
  return data
    ? inTypeOfCallback(data, callback, [typeSchemaOf(over.data), GROUP, POSITION])
    : computeColumn(verb, inputsInGroups(over, rows), callback);
}

/** The positions of the rows that pass. */
export function matchingInGroups(verb: string, over: InGroups, callback: Callback): Int32Array {
  if (readsOnlyRow(verb, callback)) return matchingRows(verb, inputsOf(over.data), callback);
  return rowsAtOnce(verb, over, callback) ?? matchingRows(verb, inputsInGroups(over), callback);
}
