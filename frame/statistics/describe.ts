import { cellReader } from "../core/cells.js";
import { locate } from "../core/column.js";
import { concatData } from "../core/concat.js";
import { type Data, frameData, type GroupData } from "../core/data.js";
import { dataOf, wrapFrame } from "../core/frame.js";
import { dataFromValues } from "../core/from-values.js";
import { objectData } from "../core/object-data.js";
import { typeLabel, typeSchemaOf } from "../core/schema.js";
import { rowRange, slice, take } from "../core/take.js";
import { childrenOf, groupOf, type Located, withoutColumns } from "../core/tree.js";
import type { AnyColumn, AnyFrame } from "../core/types.js";
import { isValid } from "../core/validity.js";
import type { AnyGroupBy } from "../grouping/types.js";
import { groupRows } from "../keys/groups.js";
import { resolveColumns } from "../selectors/resolve.js";
import { prepare, type StatisticName } from "./catalogue.js";
import { meets } from "./suitability.js";
import { tableOf } from "./tables.js";
import type { Description } from "./typing/results.js";

/** The type of each column, shown by a value, for a description without rows or values; else as the values have it. */
const MODEL: Description = {
  ...{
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
  },
  ...{ min: null, p25: null, median: null, p75: null, max: null },
};

function leaves(column: Located): Located[] {
  const { data, path } = column;
  if (data.type !== "group" && data.type !== "frame") return [column];
  return childrenOf(data.type === "group" ? data : data.items, path).flatMap(leaves);
}

/** Null where the column has no such statistic, or a `compareTo` throws. */
function attempt(data: Data, name: StatisticName, options?: object, level?: unknown): unknown {
  const statistic = prepare("describe", name, options, level);
  try {
    return meets(statistic.need, data) ? cellReader(statistic.compute(data, null))(0) : null;
  } catch {
    return null;
  }
}

function frequencies(data: Data): Pick<Description, "unique" | "top" | "freq"> {
  const { firstRows, sizes } = groupRows([data], data.length);
  let [unique, freq, topRow] = [0, 0, -1];
  for (let g = 0; g < sizes.length; g++) {
    if (!isValid(data.validity, firstRows[g])) continue;
    unique++;
    if (sizes[g] > freq) [freq, topRow] = [sizes[g], firstRows[g]];
  }
  return { unique, top: topRow < 0 ? null : cellReader(data)(topRow), freq };
}

function describeLeaf({ name, path, data }: Located): Description {
  const levels = [25, 50, 75];
  // Big integers that cannot be interpolated without loss still have a lower middle.
  const quartiles =
    attempt(data, "percentile", {}, levels) ??
    attempt(data, "percentile", { interpolation: "lower" }, levels);
  const [p25, median, p75] = (quartiles ?? [null, null, null]) as unknown[];
  const [mean, std] = [attempt(data, "mean"), attempt(data, "std")] as (number | null)[];
  return {
    ...{
      name,
      path,
      type: typeLabel(typeSchemaOf(data)),
      count: data.length - data.nullCount,
      nulls: data.nullCount,
    },
    ...frequencies(data),
    ...{ mean, std, min: attempt(data, "min"), p25, median, p75, max: attempt(data, "max") },
  };
}

function describeColumns(columns: readonly Located[]): GroupData {
  const rows = columns.flatMap(leaves).map(describeLeaf);
  const described = (Object.keys(MODEL) as (keyof Description)[]).map((name) => {
    const cells: unknown[] = rows.map((row) => row[name]);
    const model = slice(dataFromValues("describe", [MODEL[name]]), 0, 0);
    const isFlat = (cell: unknown): boolean =>
      typeof cell !== "object" || cell === null || (cell instanceof Date && !Number.isNaN(+cell));
    const data =
      name === "path" || cells.every(isFlat) ? dataFromValues("describe", cells) : objectData(cells);
    return { name, data: concatData([model, data]) };
  });
  return groupOf("describe", described, rows.length);
}

function describeFrame(data: GroupData, selection: readonly unknown[]): GroupData {
  return describeColumns(
    selection.length === 0 ? childrenOf(data) : resolveColumns("describe", data, selection),
  );
}

export const columnDescribe: object = {
  describe(this: AnyColumn): AnyFrame {
    return wrapFrame(describeColumns([locate(this)]));
  },
};

export const frameDescribe: object = {
  describe(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    return wrapFrame(describeFrame(dataOf(this), selection));
  },
};

export const groupDescribe: object = {
  describe(this: AnyGroupBy, ...selection: unknown[]): AnyFrame {
    const table = tableOf(this);
    const data = selection.length === 0 ? withoutColumns(table.data, table.keyPaths) : table.data;
    const { offsets, rows } = table.groups.layout;
    const empty = describeFrame(slice(data, 0, 0), selection);
    const parts = Array.from(table.groups.sizes, (_, g) =>
      describeFrame(take(data, rows.subarray(offsets[g], offsets[g + 1])), selection),
    );
    const starts = rowRange(0, parts.length + 1).map((g) => g * empty.length);
    return table.one(
      "describe",
      "description",
      frameData(starts, concatData([slice(empty, 0, 0), ...parts])),
      {},
    );
  },
};
