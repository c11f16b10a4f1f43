import { cellReader } from "../../engine/values/cells.js";
import { type Data, intData } from "../../storage/data.js";
import { matchingRows } from "../../engine/rows/row-loop.js";
import { slice } from "../../storage/take.js";
import type { Located } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import { methodsFor, prepareCall, type Statistic, STATISTIC_NAMES, type StatisticName } from "./catalogue.js";
import { countRows } from "../../engine/statistics/counts.js";
import { predicateOf } from "./on-frame.js";
import { columnsFor, separately, together } from "./several-columns.js";
import { type Divided, groupTableOf } from "./tables.js";
import type { Implementation } from "../../handles/methods.js";
import type { Stat } from "./typing/arguments.js";
import type { TableStatistics } from "./typing/table-methods.js";
import type { TablePerColumnStatistics } from "./typing/table-per-column-methods.js";

type Method = (this: Divided, ...args: unknown[]) => AnyFrame;

/** What a cell without rows holds: a zero of the right type for counts and sums, else null. */
function emptyResult(statistic: Statistic, columns: readonly Located[], combine: typeof together): unknown {
  if (statistic.need !== "nothing" && statistic.name !== "sum") return null;
  const emptied = columns.map((column) => ({ ...column, data: slice<Data>(column.data, 0, 0) }));
  return cellReader(combine(statistic, emptied, null))(0);
}

function method(verb: string, name: StatisticName): Method {
  return function (...args) {
    const table = groupTableOf(this);
    const { data, groups, keyPaths } = table;
    const { statistic, selection, options } = prepareCall(verb, name, args, table.options);
    if (verb === "count") {
      const test = predicateOf(selection);
      if (test || selection.length === 0) {
        const counts = test ? countRows(matchingRows(verb, data, test), groups) : groups.sizes;
        return table.one(verb, { name }, intData(counts), options, 0);
      }
    }
    if (verb === "countDistinct" && selection.length === 0) {
      return table.one(verb, { name }, statistic.compute(data, groups), options, 0);
    }
    const columns = columnsFor(verb, statistic.need, data, selection, keyPaths);
    if (verb !== name || selection.length === 0) {
      const cells = separately(statistic, columns, groups);
      return table.several(verb, cells, options, emptyResult(statistic, columns, separately));
    }
    const cells = together(statistic, columns, groups);
    const title = columns.length === 1 ? columns[0] : { name };
    return table.one(verb, title, cells, options, emptyResult(statistic, columns, together));
  };
}

/** The methods of grouped frames and of pivots. */
export const tableStatistics: Implementation<Pick<TableStatistics, Stat> & TablePerColumnStatistics> = {
  ...methodsFor(STATISTIC_NAMES, "", method),
  ...methodsFor(STATISTIC_NAMES, "For", method),
};
