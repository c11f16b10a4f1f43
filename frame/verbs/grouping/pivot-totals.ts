import { Groups } from "../../engine/keys/groups.js";
import { concatData } from "../../engine/values/concat.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { groupData } from "../../storage/data.js";
import { allocate, requireRows } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import type { Grouped } from "./handle.js";

export interface TotalsOptions {
  /** The name of the column of totals, and the key of the row of totals: "Total", unless told otherwise. */
  readonly name?: string;
  /** Whether to add a last row with each column's total. */
  readonly row?: boolean;
  /** Whether to add a last column with each row's total. */
  readonly column?: boolean;
}

/**
 * A pivot's row groups and column groups, with one more of each for the totals. A total is computed from rows and not
 * from cells, or a mean would be wrong. So each row is repeated for each total that it is part of.
 */
export function withTotals(
  rows: Grouped,
  across: Groups,
  { name, row, column }: Required<TotalsOptions>,
): [Grouped, Groups] {
  const { data, keys, groups } = rows;
  const { length } = data;
  const copies = [false, true]
    .slice(0, row ? 2 : 1)
    .flatMap((isTotalRow) =>
      [false, true].slice(0, column ? 2 : 1).map((isTotalColumn) => ({ isTotalRow, isTotalColumn })),
    );
  const [sources, rowIds, columnIds] = [0, 1, 2].map(() =>
    allocate(Int32Array, requireRows("totals", length * copies.length)),
  );
  copies.forEach(({ isTotalRow, isTotalColumn }, copy) => {
    for (let i = 0, at = copy * length; i < length; i++, at++) {
      sources[at] = i;
      rowIds[at] = isTotalRow ? groups.count : groups.ids[i];
      columnIds[at] = isTotalColumn ? across.count : across.ids[i];
    }
  });
  const label = dataFromValues("totals", [name]);
  const height = keys.length + Number(row);
  const allKeys = row
    ? groupData(
        keys.names,
        keys.columns.map((key) => concatData([key, label])),
        height,
      )
    : keys;
  return [
    { ...rows, data: take(data, sources), keys: allKeys, groups: new Groups(rowIds, height) },
    new Groups(columnIds, across.count + Number(column)),
  ];
}
