import { type Data, intData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { takeOrNull } from "../../storage/take.js";
import { isValid } from "../../storage/validity.js";
import { groupRows } from "../keys/groups.js";
import { type Division, groupCount } from "./blocks.js";

/** Each group's most frequent value other than null. Of values that tie, it is the one that appears first. */
export function modes(data: Data, groups: Division): Data {
  const { firstRows, sizes } = groupRows(groups === null ? [data] : [intData(groups.ids), data], data.length);
  const rows = allocate(Int32Array, groupCount(groups)).fill(-1);
  const most = allocate(Int32Array, rows.length);
  for (let k = 0; k < sizes.length; k++) {
    const row = firstRows[k];
    const g = groups === null ? 0 : groups.ids[row];
    if (sizes[k] <= most[g] || !isValid(data.validity, row)) continue;
    most[g] = sizes[k];
    rows[g] = row;
  }
  return takeOrNull(data, rows);
}
