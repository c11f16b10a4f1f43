import { cellReader } from "../../engine/values/cells.js";
import { mapCells } from "../basics/column-basics.js";
import { locate } from "../../handles/column.js";
import type { Data, GroupData } from "../../storage/data.js";
import { TypeframeError } from "../../messages/error.js";
import { rowAt } from "../basics/frame-basics.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { computeColumn } from "../../engine/rows/compute-column.js";
import type { RowCallback } from "../../engine/rows/row-loop.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import { take, takeOrNull } from "../../storage/take.js";
import { withoutColumns } from "../../storage/tree.js";
import type { AnyColumn, AnyFrame } from "../../handles/types.js";
import { isPivot, pivotedOf } from "../grouping/pivot-handle.js";
import { resolveColumn } from "../selectors/resolve.js";
import { DEFINITIONS, methodsFor, prepareStatistic, type Statistic } from "./catalogue.js";
import type { Division } from "../../engine/statistics/blocks.js";
import { extremes } from "../../engine/statistics/extremes.js";
import { orderKeys, rowsWith } from "../../engine/statistics/order-keys.js";
import { pickedKeys } from "./ordering.js";
import { requireSuitable } from "./suitability.js";
import { type Divided, groupTableOf } from "./tables.js";
import type { Implementation } from "../../handles/methods.js";
import type { ColumnStatistics, FrameStatistics, GroupStatistics } from "./methods.js";

type Key = { readonly path: readonly string[]; readonly data: Data };

/** For each group, the first row whose key is the statistic of the group's keys; -1 if it has no key. */
function findRows({ name, settings }: Statistic, key: Key, groups: Division): Int32Array {
  requireSuitable(settings.verb, "order", key);
  const keys = orderKeys(key.data);
  const found =
    name === "min" || name === "max"
      ? extremes(keys, groups, settings.skipNaN, name === "min" ? 1 : -1)
      : pickedKeys(keys, groups, settings)[0];
  return rowsWith(keys, groups, found);
}

/** A function gets rows, which makes `c => c.info.age` mean what it does as an accessor. */
function keyOf({ settings: { verb } }: Statistic, data: GroupData, by: unknown): Key {
  if (typeof by !== "function") return resolveColumn(verb, data, by);
  return { path: [], data: computeColumn(verb, data, by as RowCallback) };
}

const NAMES = ["min", "max", "median", "percentile"] as const;
type ByVerb = `${(typeof NAMES)[number]}By`;

function methods<Host>(
  run: (host: Host, statistic: Statistic, by: unknown) => unknown,
): Record<ByVerb, (this: Host, ...args: unknown[]) => unknown> {
  return methodsFor(
    NAMES,
    "By",
    (verb, name) =>
      function (this: Host, ...args: unknown[]): unknown {
        const [level, by, options] = DEFINITIONS[name].topLevel ? args : [undefined, ...args];
        if (Array.isArray(level)) throw new TypeframeError(verb, "it takes one percentile, not a list");
        return run(this, prepareStatistic(verb, name, options, level), by);
      },
  );
}

export const columnBy: Implementation<Pick<ColumnStatistics, ByVerb>> = methods(
  (column: AnyColumn, statistic, by) => {
    const { verb } = statistic.settings;
    const { data } = locate(column);
    const keyOfCell = requireSynchronous(verb, by as (cell: unknown, index: number) => unknown);
    const keys = mapCells(verb, data, (cell, i) => (cell === null ? null : keyOfCell(cell, i)));
    const [row] = findRows(statistic, { path: [], data: keys }, null);
    return row < 0 ? null : cellReader(data)(row);
  },
);

export const frameBy: Implementation<Pick<FrameStatistics, ByVerb>> = methods(
  (frame: AnyFrame, statistic, by) => {
    const data = dataOf(frame);
    const [row] = findRows(statistic, keyOf(statistic, data, by), null);
    return row < 0 ? null : rowAt(data, row);
  },
);

export const tableBy: Implementation<Pick<GroupStatistics, ByVerb>> = methods(
  (handle: Divided, statistic, by) => {
    const { data, groups, keyPaths } = groupTableOf(handle);
    const rows = findRows(statistic, keyOf(statistic, data, by), groups);
    if (!isPivot(handle))
      return wrapFrame(
        take(
          data,
          rows.filter((row) => row >= 0),
        ),
      );
    return pivotedOf(handle).spread(
      statistic.settings.verb,
      takeOrNull(withoutColumns(data, keyPaths), rows),
    );
  },
);
