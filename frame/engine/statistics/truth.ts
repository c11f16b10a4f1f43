import { booleanData, type BooleanData, type Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid } from "../../storage/validity.js";
import { type Division, groupCount } from "./blocks.js";

/** For each group, whether any value is true (`decisive` is 1), or whether all are (0). Nulls are left out. */
export function anyOrAll(data: Data, groups: Division, decisive: 0 | 1): BooleanData {
  const out = allocate(Uint8Array, groupCount(groups)).fill(1 - decisive);
  if (data.type !== "boolean") return booleanData(out);
  const { values, validity } = data;
  for (let i = 0, open = out.length; i < values.length && open > 0; i++) {
    if (values[i] !== decisive || !isValid(validity, i)) continue;
    const g = groups === null ? 0 : groups.ids[i];
    if (out[g] !== decisive) open--;
    out[g] = decisive;
  }
  return booleanData(out);
}

/** How many values of a column are true. */
export function countTrue({ values, validity }: BooleanData): number {
  let count = 0;
  if (validity === null) for (let i = 0; i < values.length; i++) count += values[i];
  else for (let i = 0; i < values.length; i++) count += values[i] & (validity[i >> 3] >> (i & 7)) & 1;
  return count;
}
