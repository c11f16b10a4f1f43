import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { takeOrNull } from "../../storage/take.js";
import { isValid } from "../../storage/validity.js";
import { type Division, groupCount } from "./blocks.js";

/** Each group's first cell, or with `step` -1 its last. A group without one gives null. */
export function endCells(data: Data, groups: Division, step: 1 | -1, skipNulls: boolean): Data {
  const rows = allocate(Int32Array, groupCount(groups)).fill(-1);
  const validity = skipNulls ? data.validity : null;
  const { length } = data;
  for (let i = step === 1 ? 0 : length - 1, open = rows.length; i >= 0 && i < length && open > 0; i += step) {
    const g = groups === null ? 0 : groups.ids[i];
    if (rows[g] >= 0 || !isValid(validity, i)) continue;
    rows[g] = i;
    open--;
  }
  return takeOrNull(data, rows);
}
