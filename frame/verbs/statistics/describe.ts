import { locate } from "../../handles/column.js";
import { concatData } from "../../engine/values/concat.js";
import { frameData, type GroupData, type Data, floatData } from "../../storage/data.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { objectData } from "../../storage/object-data.js";
import { rowRange, slice, take } from "../../storage/take.js";
import { childrenOf, groupOf, type Located, withoutColumns } from "../../storage/tree.js";
import type { AnyColumn, AnyFrame } from "../../handles/types.js";
import type { AnyGroupBy } from "../grouping/types.js";
import { resolveColumns } from "../selectors/resolve.js";
import { describeLeaf } from "./describe-leaf.js";
import { groupTableOf } from "./tables.js";
import type { Description } from "./typing/description.js";
import { meets } from "./suitability.js";
import type { Implementation } from "../../handles/methods.js";
import type { ColumnStatistics, FrameStatistics, GroupStatistics } from "./methods.js";

/** The columns in their order, each with a value of the type that it has even where there is nothing to describe. */
const MODEL: Description = {
  name: "",
  path: [""],
  type: "",
  count: 0,
  unique: 0,
  nulls: 0,
  top: null,
  freq: 0,
  mean: 0.5,
  std: 0.5,
  min: null,
  p25: null,
  median: null,
  p75: null,
  max: null,
};

function leaves(column: Located): Located[] {
  const { data, path } = column;
  if (data.type !== "group" && data.type !== "frame") return [column];
  return childrenOf(data.type === "group" ? data : data.items, path).flatMap(leaves);
}

/** No rows, of the type that a statistic of this column has. Quartiles of numbers are interpolated. */
function modelOf(name: keyof Description, data: Data): Data[] {
  if (name !== "top" && !meets("order", data)) return [];
  const isQuartile = name === "p25" || name === "median" || name === "p75";
  if (isQuartile && (data.type === "int" || data.type === "bigint")) return [floatData(new Float64Array(0))];
  return ["items" in data ? objectData([]) : slice(data, 0, 0)];
}

function describeColumns(columns: readonly Located[]): GroupData {
  const all = columns.flatMap(leaves);
  const rows = all.map(describeLeaf);
  const described = (Object.keys(MODEL) as (keyof Description)[]).map((name) => {
    const cells: unknown[] = rows.map((row) => row[name]);
    const models =
      MODEL[name] === null
        ? all.flatMap(({ data }) => modelOf(name, data))
        : [slice(dataFromValues("describe", [MODEL[name]]), 0, 0)];
    const isFlat = (cell: unknown): boolean =>
      typeof cell !== "object" || cell === null || (cell instanceof Date && !Number.isNaN(+cell));
    const data =
      name === "path" || cells.every(isFlat) ? dataFromValues("describe", cells) : objectData(cells);
    return { name, data: concatData([...models, data]) };
  });
  return groupOf("describe", described, rows.length);
}

function describeFrame(data: GroupData, selection: readonly unknown[]): GroupData {
  return describeColumns(
    selection.length === 0 ? childrenOf(data) : resolveColumns("describe", data, selection),
  );
}

export const columnDescribe: Implementation<Pick<ColumnStatistics, "describe">> = {
  describe(this: AnyColumn): AnyFrame {
    return wrapFrame(describeColumns([locate(this)]));
  },
};

export const frameDescribe: Implementation<Pick<FrameStatistics, "describe">> = {
  describe(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    return wrapFrame(describeFrame(dataOf(this), selection));
  },
};

export const groupDescribe: Implementation<Pick<GroupStatistics, "describe">> = {
  describe(this: AnyGroupBy, ...selection: unknown[]): AnyFrame {
    const table = groupTableOf(this);
    const data = selection.length === 0 ? withoutColumns(table.data, table.keyPaths) : table.data;
    const { offsets, rows } = table.groups.layout;
    const empty = describeFrame(slice(data, 0, 0), selection);
    const parts = Array.from(table.groups.sizes, (_, g) =>
      describeFrame(take(data, rows.subarray(offsets[g], offsets[g + 1])), selection),
    );
    const starts = rowRange(0, parts.length + 1).map((g) => g * empty.length);
    return table.one(
      "describe",
      { name: "description" },
      frameData(starts, concatData([slice(empty, 0, 0), ...parts])),
      {},
    );
  },
};
