import { isColumn, locate } from "../../handles/column.js";
import { type Data, frameData, groupData, type GroupData, intData } from "../../storage/data.js";
import { showPath } from "../../messages/error.js";
import { dataOf, isFrame } from "../../handles/frame.js";
import { freeName } from "../../storage/tree.js";
import { type Grouped, groupedOf, isGroupBy } from "../../verbs/grouping/handle.js";
import { isPivot, pivotedOf } from "../../verbs/grouping/pivot-handle.js";
import { clip, counted } from "./cell-text.js";

/** Anything that shows as a table, put in the form of a frame. */
export interface View {
  readonly data: GroupData;
  readonly size: string;
  readonly unit: string;
  /** Storage that gives the columns' types, where `data` has too few rows to tell which are nullable. */
  readonly types?: GroupData;
  /** Whether `data` is only the first of an unknown number of rows. */
  readonly partial?: boolean;
  /**
   * A frame column whose offsets index into `rows` instead of its items, so a grouped frame is shown without copying
   * its groups.
   */
  readonly indirect?: { readonly column: Data; readonly rows: Int32Array };
  /**
   * CSS for the first rows and the given columns. A column is named by its path: "1.0" is the first column inside the
   * second.
   */
  readonly stylesOf?: (rows: number, places: ReadonlySet<string>) => Record<string, string>[];
}

/** The getter by which a formatted frame gives its view. */
export const VIEW: unique symbol = Symbol("view");

export function frameView(data: GroupData): View {
  return {
    data,
    unit: "row",
    size: `${counted(data.length, "row")} × ${counted(data.names.length, "column")}`,
  };
}

/** The view of a frame, column, grouped frame, pivot or formatted frame. */
export function tableViewOf(value: unknown): View | undefined {
  if (isFrame(value)) return frameView(dataOf(value));
  if (isGroupBy(value)) return groupedView(groupedOf(value));
  if (isColumn(value)) {
    const { name, data } = locate(value);
    const size = `Column of ${counted(data.length, "value")}`;
    return { data: groupData([name], [data], data.length), unit: "value", size };
  }
  if (!isPivot(value))
    return typeof value === "object" && value !== null && VIEW in value ? (value[VIEW] as View) : undefined;
  const pivoted = pivotedOf(value);
  const data = dataOf(pivoted.spread("display", intData(pivoted.groups.sizes), 0));
  const size = `Pivot of ${counted(pivoted.data.length, "row")}, counted here until a statistic is chosen`;
  return { data, unit: "row", size };
}

function groupedView({ data, keys, keyPaths, groups }: Grouped): View {
  const { offsets, rows } = groups.layout;
  const column = frameData(offsets, data);
  const names = [...keys.names, freeName("group", new Set(keys.names))];
  const by = keyPaths.length > 0 ? ` by ${clip(keyPaths.map(showPath).join(", "), 100)}` : "";
  return {
    data: groupData(names, [...keys.columns, column], groups.count),
    unit: "group",
    size: `${counted(data.length, "row")} in ${counted(groups.count, "group")}${by}`,
    indirect: { column, rows },
  };
}
