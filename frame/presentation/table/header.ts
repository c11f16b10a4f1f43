import type { Data, GroupData } from "../../storage/data.js";
import type { ColumnType } from "../../types/column-type.js";
import { clip } from "./cell-text.js";
import type { ColumnKind, ColumnModel, Header } from "./model.js";

export interface HeaderLimits {
  /** Columns of one table, counting those inside groups. */
  readonly columns: number;
  readonly nesting: number;
  /** Characters of one name or cell. */
  readonly text: number;
}

const KINDS: Readonly<Record<ColumnType, ColumnKind>> = {
  int: "number",
  float: "number",
  bigint: "bigint",
  date: "time",
  timestamp: "time",
  string: "text",
  boolean: "text",
  list: "other",
  object: "other",
  group: "other",
  frame: "other",
};

/** All the tables inside frame cells together may have this many times the columns of one table. */
const INNER_TABLES = 4;

/** The first columns of a frame, as many as the limits allow. */
export function buildHeader(root: GroupData, limits: HeaderLimits): Header {
  let innerLeft = limits.columns * INNER_TABLES;

  function table(data: GroupData, depth: number): Header {
    let left = depth === 0 ? limits.columns : Math.min(limits.columns, innerLeft);
    if (depth > 0) innerLeft -= Math.min(left, countLeaves(data, limits.nesting - depth));

    const group = ({ names, columns: all, nullCount }: GroupData, level: number): Header => {
      const columns: ColumnModel[] = [];
      let omitted = 0;
      all.forEach((column, i) => {
        if (left <= 0) return void (omitted += countLeaves(column, limits.nesting - level));
        const named = { name: clip(names[i], limits.text), type: typeText(column, nullCount) };
        if (column.type === "group" && level < limits.nesting && column.names.length > 0) {
          const inner = group(column, level + 1);
          omitted += inner.omitted;
          return void columns.push({ ...named, kind: "group", inner });
        }
        left--;
        if (column.type === "frame" && level < limits.nesting && innerLeft > 0) {
          columns.push({ ...named, kind: "frame", inner: table(column.items, level + 1) });
        } else columns.push({ ...named, kind: KINDS[column.type] });
      });
      return { columns, omitted };
    };
    return group(data, depth);
  }
  return table(root, 0);
}

function countLeaves(data: Data, levels: number): number {
  if (data.type !== "group" || levels < 0 || data.names.length === 0) return 1;
  return data.columns.reduce((sum, column) => sum + countLeaves(column, levels - 1), 0);
}

// Not `typeLabel(typeSchemaOf(data))`, which would walk every column below this one.
function typeText(data: Data, nullsOfParent: number): string {
  const label = data.type === "list" ? clip(`list<${typeText(data.items, 0)}>`, 40) : data.type;
  return data.nullCount > nullsOfParent ? `${label}?` : label;
}
