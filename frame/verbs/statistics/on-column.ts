import { cellReader } from "../../engine/values/cells.js";
import { locate } from "../../handles/column.js";
import { groupData } from "../../storage/data.js";
import { matchingRows } from "../../engine/rows/row-loop.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import type { AnyColumn } from "../../handles/types.js";
import { batched } from "../grouping/batch.js";
import {
  DEFINITIONS,
  methodsFor,
  prepareStatistic,
  type Statistic,
  STATISTIC_NAMES,
  type StatisticName,
} from "./catalogue.js";
import { requireSuitable } from "./suitability.js";
import { COLUMN_TYPES } from "../../types/column-type.js";
import type { Implementation } from "../../handles/methods.js";
import type { Stat } from "./typing/arguments.js";
import type { ColumnStatistics } from "./typing/column-methods.js";

/** Inside `aggregate` this runs once for each group, so it looks at the group's cells only where it has to. */
export function ofColumn(column: AnyColumn, { settings, need, key, compute }: Statistic): unknown {
  const { isNumeric, isOrdered } = COLUMN_TYPES[column.type];
  const suits = (isNumeric && need !== "booleans") || need === "nothing";
  if (
    !suits &&
    !(need === "order" ? isOrdered : (need === "addends" || need === "booleans") && column.type === "boolean")
  ) {
    // The cells of one group may suit the statistic though those of all groups together do not.
    requireSuitable(settings.verb, need, locate(column));
  } else {
    const shared = batched(column, key, compute);
    if (shared !== undefined) return shared;
  }
  return cellReader(compute(locate(column).data, null))(0);
}

const MOST_REMEMBERED = 32;

/** `prepareStatistic` for one statistic, which does not check and allocate again for the arguments that are commonest. */
export function preparer(name: StatisticName): (options: unknown, level: unknown) => Statistic {
  if (!DEFINITIONS[name].topLevel) {
    const plain = prepareStatistic(name, name);
    return (options) => (options === undefined ? plain : prepareStatistic(name, name, options));
  }
  const byLevel = new Map<number, Statistic>();
  return (options, level) => {
    if (options !== undefined || typeof level !== "number")
      return prepareStatistic(name, name, options, level);
    let statistic = byLevel.get(level);
    if (statistic === undefined) {
      if (byLevel.size === MOST_REMEMBERED) byLevel.clear();
      byLevel.set(level, (statistic = prepareStatistic(name, name, undefined, level)));
    }
    return statistic;
  };
}

function columnMethod(name: StatisticName): (this: AnyColumn, first?: unknown, second?: unknown) => unknown {
  const statisticFor = preparer(name);
  if (DEFINITIONS[name].topLevel) {
    return function (level, options) {
      return ofColumn(this, statisticFor(options, level));
    };
  }
  return function (options) {
    return ofColumn(this, statisticFor(options, undefined));
  };
}

const countValues = columnMethod("count");

export const columnStatistics: Implementation<Pick<ColumnStatistics, Stat>> = {
  ...methodsFor(STATISTIC_NAMES, "", (_, name) => columnMethod(name)),
  count(this: AnyColumn, test?: (cell: unknown, index: number) => unknown): unknown {
    if (test === undefined) return countValues.call(this);
    const { data } = locate(this);
    requireSynchronous("count", test);
    return matchingRows("count", groupData(["cell"], [data], data.length), (r, i) => test(r.cell, i)).length;
  },
};
