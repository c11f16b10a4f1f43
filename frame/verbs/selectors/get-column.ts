import { requireName } from "../../messages/arguments.js";
import { locate } from "../../handles/column.js";
import { groupData } from "../../storage/data.js";
import { dataOf, wrap } from "../../handles/frame.js";
import { indexOfColumn } from "../../types/lookup.js";
import type { Implementation } from "../../handles/methods.js";
import type { AnyFrame } from "../../handles/types.js";
import type { StringApi } from "./methods.js";
import { childOf, resolveColumn } from "./resolve.js";
import { requireType, type TypeName } from "./type-names.js";

export function columnOfFrame(verb: string, frame: AnyFrame, selection: unknown, type?: TypeName): unknown {
  const parent = locate(frame).path;
  const isName = typeof selection === "string";
  const column = isName
    ? childOf(verb, dataOf(frame), parent, selection)
    : resolveColumn(verb, dataOf(frame), selection);
  const path = isName ? column.path : [...parent, ...column.path];
  const { data } = column;
  if (type !== undefined) requireType(verb, path, data, type);
  // A column without any value passes for a group, and must then be a frame.
  return wrap(type === "group" && data.type !== "group" ? groupData([], [], data.length) : data, path);
}

export const stringApi: Implementation<StringApi> = {
  col(this: AnyFrame, name: unknown, type?: TypeName): unknown {
    return columnOfFrame("col", this, name, type);
  },
  getColumn(this: AnyFrame, column: unknown, type?: TypeName): unknown {
    return columnOfFrame("getColumn", this, column, type);
  },
  getColumnGroup(this: AnyFrame, column: unknown): unknown {
    return columnOfFrame("getColumnGroup", this, column, "group");
  },
  getFrameColumn(this: AnyFrame, column: unknown): unknown {
    return columnOfFrame("getFrameColumn", this, column, "frame");
  },
  hasColumn(this: AnyFrame, name: string): boolean {
    return indexOfColumn(dataOf(this).names, requireName("hasColumn", name)) >= 0;
  },
};
