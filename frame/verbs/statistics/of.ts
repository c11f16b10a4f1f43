import { computeColumn } from "../../engine/rows/compute-column.js";
import type { RowCallback } from "../../engine/rows/row-loop.js";
import { cellReader } from "../../engine/values/cells.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyFrame } from "../../handles/types.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import type { Data, GroupData } from "../../storage/data.js";
import { slice } from "../../storage/take.js";
import { methodsFor, prepareStatistic, type Statistic } from "./catalogue.js";
import { NO_OPTIONS, type Options } from "./settings.js";
import { requireSuitable } from "./suitability.js";
import { type Divided, groupTableOf } from "./tables.js";
import type { ComputedStatistics, TableComputedStatistics } from "./typing/computed-methods.js";

const NAMES = ["sum", "mean", "min", "max", "median", "std"] as const;

function computed({ name, need, settings: { verb } }: Statistic, rows: GroupData, value: unknown): Data {
  if (typeof value !== "function") {
    throw new TypeframeError(verb, `expected a function of the row, but got ${showValue(value)}`, {
      hint: `Write ${verb}(r => r.qty * r.price), or for a column ${name}("price").`,
    });
  }
  const data = computeColumn(verb, rows, value as RowCallback);
  requireSuitable(verb, need, { path: [], data }, "the callback's result");
  return data;
}

export const statisticOfFrame: Implementation<ComputedStatistics> = methodsFor(
  NAMES,
  "Of",
  (verb, name) =>
    function (this: AnyFrame, value: unknown, options?: unknown): unknown {
      const statistic = prepareStatistic(verb, name, options);
      return cellReader(statistic.compute(computed(statistic, dataOf(this), value), null))(0);
    },
);

export const statisticOfTable: Implementation<TableComputedStatistics> = methodsFor(
  NAMES,
  "Of",
  (verb, name) =>
    function (this: Divided, value: unknown, options: unknown = NO_OPTIONS): AnyFrame {
      const table = groupTableOf(this);
      const statistic = prepareStatistic(verb, name, options, undefined, table.options);
      const data = computed(statistic, table.data, value);
      const whenEmpty = name === "sum" ? cellReader(statistic.compute(slice(data, 0, 0), null))(0) : null;
      return table.one(verb, { name }, statistic.compute(data, table.groups), options as Options, whenEmpty);
    },
);
