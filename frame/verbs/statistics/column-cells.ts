import { matchKeys } from "../joins/matches.js";
import { areAlike } from "../../engine/keys/key-types.js";
import { inputsOf } from "../../engine/rows/inputs.js";
import { matchingRows } from "../../engine/rows/row-loop.js";
import { endCells } from "../../engine/statistics/end-cells.js";
import type { Division } from "../../engine/statistics/blocks.js";
import { cellReader } from "../../engine/values/cells.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { locate } from "../../handles/column.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyColumn } from "../../handles/types.js";
import type { Data } from "../../storage/data.js";
import { batched } from "../grouping/batch.js";
import { ofColumn, preparer } from "./on-column.js";
import { readFlag, requireKnownOptions } from "./settings.js";
import type { ColumnCellStatistics } from "./typing/cell-methods.js";

type CellTest = (cell: unknown, index: number) => unknown;

function end(verb: string, step: 1 | -1): (this: AnyColumn, options?: unknown) => unknown {
  return function (options) {
    const skipNulls = readFlag(verb, requireKnownOptions(verb, options, ["skipNulls"]), "skipNulls");
    const compute = (data: Data, groups: Division): Data => endCells(data, groups, step, skipNulls);
    const shared = batched(this, skipNulls ? `${verb} value` : verb, compute);
    return shared === undefined ? cellReader(compute(locate(this).data, null))(0) : shared;
  };
}

function quantifier(verb: "any" | "all"): (this: AnyColumn, test?: CellTest) => unknown {
  const statisticFor = preparer(verb);
  return function (test) {
    if (test === undefined) return ofColumn(this, statisticFor(undefined, undefined));
    const passing = matchingRows(verb, inputsOf(locate(this).data), test).length;
    return verb === "any" ? passing > 0 : passing === this.length;
  };
}

const modeFor = preparer("mode");

export const columnCells: Implementation<ColumnCellStatistics> = {
  first: end("first", 1),
  last: end("last", -1),
  any: quantifier("any"),
  all: quantifier("all"),
  mode(this: AnyColumn): unknown {
    return ofColumn(this, modeFor(undefined, undefined));
  },
  includes(this: AnyColumn, value: unknown): boolean {
    const { data } = locate(this);
    if (value === null || value === undefined) return data.nullCount > 0;
    if (typeof value === "number" && data.validity === null && (data.type === "int" || data.type === "float"))
      return data.values.includes(value);
    const wanted = dataFromValues("includes", [value]);
    return areAlike(data, wanted) && matchKeys([data], [wanted], false).first.includes(0);
  },
};
