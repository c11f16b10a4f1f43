import { cellReader } from "../../engine/values/cells.js";
import { isColumn, wrapColumn } from "../../handles/column.js";
import { TypeframeError } from "../../messages/error.js";
import { rowAt } from "../basics/frame-basics.js";
import { dataOf, isBuiltInMethod } from "../../handles/frame.js";
import { matchingRows, type RowCallback } from "../../engine/rows/row-loop.js";
import { rowRange } from "../../storage/take.js";
import type { AnyFrame } from "../../handles/types.js";
import { Groups } from "../../engine/keys/groups.js";
import { DEFINITIONS, methodsFor, prepareCall, STATISTIC_NAMES, type StatisticName } from "./catalogue.js";
import { ofColumn, preparer } from "./on-column.js";
import { columnsFor, pooled, separately, together } from "./several-columns.js";
import type { Implementation } from "../../handles/methods.js";
import type { AcrossRowStatistics } from "./typing/across-row-methods.js";
import type { Stat } from "./typing/arguments.js";
import type { WholeFrameStatistics } from "./typing/frame-methods.js";
import type { PerColumnStatistics } from "./typing/per-column-methods.js";

type Method = (this: AnyFrame, ...args: unknown[]) => unknown;

function eachColumn(verb: string, name: StatisticName): Method {
  return function (...args) {
    const { statistic, selection } = prepareCall(verb, name, args);
    return rowAt(separately(statistic, columnsFor(verb, statistic.need, dataOf(this), selection), null), 0);
  };
}

function allColumns(name: StatisticName): Method {
  const statisticFor = preparer(name);
  const first = DEFINITIONS[name].topLevel ? 1 : 0;
  return function (...args) {
    const only = args.length === first + 1 && args[first];
    // By way of the column, `g.mean("age")` in `aggregate` shares its work with the other groups.
    const column = typeof only === "string" && !isBuiltInMethod(only) && Reflect.get(this, only);
    if (isColumn(column)) return ofColumn(column, statisticFor(undefined, args[0]));
    const { statistic, selection } = prepareCall(name, name, args);
    const data = dataOf(this);
    if (selection.length === 0 && name === "countDistinct")
      return cellReader(statistic.compute(data, null))(0);
    const columns = columnsFor(name, statistic.need, data, selection);
    if (selection.length === 0) return rowAt(separately(statistic, columns, null), 0);
    return cellReader(together(statistic, columns, null))(0);
  };
}

function acrossRow(verb: string, name: StatisticName): Method {
  return function (...args) {
    const { statistic, selection } = prepareCall(verb, name, args);
    const data = dataOf(this);
    // By default only numbers are taken, since strings and numbers cannot be compared with each other.
    const need = selection.length === 0 && statistic.need === "order" ? "numbers" : statistic.need;
    const rows = new Groups(rowRange(0, data.length), data.length);
    return wrapColumn(pooled(statistic, columnsFor(verb, need, data, selection), rows), [name]);
  };
}

/** The predicate among the arguments of `count`, where a function is never a selection. */
export function predicateOf(selection: readonly unknown[]): RowCallback | undefined {
  if (!selection.some((each) => typeof each === "function")) return undefined;
  if (selection.length === 1) return selection[0] as RowCallback;
  throw new TypeframeError("count", "it takes either a predicate or columns, but got more", {
    hint: "To count the values of columns that accessors select, use countFor(...).",
  });
}

const countValues = allColumns("count");

const acrossRows: Implementation<AcrossRowStatistics> = {
  rowCountValues: acrossRow("rowCountValues", "count"),
  rowCountDistinct: acrossRow("rowCountDistinct", "countDistinct"),
  rowSum: acrossRow("rowSum", "sum"),
  rowMean: acrossRow("rowMean", "mean"),
  rowStd: acrossRow("rowStd", "std"),
  rowVariance: acrossRow("rowVariance", "variance"),
  rowMin: acrossRow("rowMin", "min"),
  rowMax: acrossRow("rowMax", "max"),
  rowMedian: acrossRow("rowMedian", "median"),
  rowPercentile: acrossRow("rowPercentile", "percentile"),
  rowQuantile: acrossRow("rowQuantile", "quantile"),
};

export const frameStatistics: Implementation<
  Pick<WholeFrameStatistics, Stat> & PerColumnStatistics & AcrossRowStatistics
> = {
  ...methodsFor(STATISTIC_NAMES, "", (_, name) => allColumns(name)),
  ...methodsFor(STATISTIC_NAMES, "For", eachColumn),
  ...acrossRows,
  count(this: AnyFrame, ...args: unknown[]): unknown {
    if (args.length === 0) return this.rowCount;
    const test = predicateOf(args);
    return test ? matchingRows("count", dataOf(this), test).length : countValues.apply(this, args);
  },
};
