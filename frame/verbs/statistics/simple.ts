import { cellReader } from "../../engine/values/cells.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyFrame } from "../../handles/types.js";
import { resolveColumn } from "../selectors/resolve.js";
import { methodsFor, prepareStatistic, type SimpleStatisticName } from "./catalogue.js";
import { NO_OPTIONS, type Options } from "./settings.js";
import { requireSuitable } from "./suitability.js";
import { type Divided, groupTableOf } from "./tables.js";
import type { WholeFrameStatistics } from "./typing/frame-methods.js";
import type { TableStatistics } from "./typing/table-methods.js";

export const frameMode: Implementation<Pick<WholeFrameStatistics, "mode">> = {
  mode(this: AnyFrame, column: unknown): unknown {
    const { data } = resolveColumn("mode", dataOf(this), column);
    return cellReader(prepareStatistic("mode", "mode").compute(data, null))(0);
  },
};

export const tableSimple: Implementation<Pick<TableStatistics, SimpleStatisticName>> = methodsFor(
  ["mode", "any", "all"],
  "",
  (verb, name) =>
    function (this: Divided, selection: unknown, options: unknown = NO_OPTIONS): AnyFrame {
      const table = groupTableOf(this);
      const { need, compute } = prepareStatistic(verb, name, options, undefined, table.options);
      const column = resolveColumn(verb, table.data, selection);
      requireSuitable(verb, need, column);
      return table.one(verb, column, compute(column.data, table.groups), options as Options);
    },
);
