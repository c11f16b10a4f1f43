import { type Data, intData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { allValid, isValid, LIST_SLACK, listNulls, setNull, type Validity } from "../../storage/validity.js";
import { groupRows } from "../keys/groups.js";
import { BLOCK, type Division, groupCount } from "./blocks.js";

/** The number of non-null values in each group. The result may be `groups.sizes` itself: do not change it. */
export function countValues({ length, nullCount, validity }: Data, groups: Division): Int32Array {
  if (groups === null) return Int32Array.of(length - nullCount);
  if (validity === null) return groups.sizes;
  const counts = allocate(Int32Array, groups.count);
  counts.set(groups.sizes);
  for (let start = 0; start < length; start += BLOCK) {
    discount(counts, groups.ids, listNulls(validity, start, Math.min(length, start + BLOCK), nullRows));
  }
  return counts;
}

const nullRows = new Int32Array(BLOCK + LIST_SLACK);

function discount(counts: Int32Array, ids: Int32Array, nulls: number): void {
  for (let k = 0; k < nulls; k++) counts[ids[nullRows[k]]]--;
}

/** How many of the given rows are in each group. Rows that are not set in `keep` are left out. */
export function countRows(rows: Int32Array, groups: Division, keep: Validity = null): Int32Array {
  const counts = allocate(Int32Array, groupCount(groups));
  for (let i = 0; i < rows.length; i++) {
    if (isValid(keep, rows[i])) counts[groups === null ? 0 : groups.ids[rows[i]]]++;
  }
  return counts;
}

/** The number of different combinations of the columns in each group, among the rows set in `keep`. */
export function countCombinations(
  columns: readonly Data[],
  length: number,
  groups: Division,
  keep: Validity,
): Int32Array {
  const keys = groups === null ? columns : [intData(groups.ids), ...columns];
  return countRows(groupRows(keys, length).firstRows, groups, keep);
}

/** A validity bitmap that is set for the groups with more than `least` values. */
export function whereMoreThan(least: number, counts: Int32Array): Validity {
  let validity: Validity = null;
  for (let g = 0; g < counts.length; g++) {
    if (counts[g] <= least) setNull((validity ??= allValid(counts.length)), g);
  }
  return validity;
}
