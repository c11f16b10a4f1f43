import { requireName } from "../../messages/arguments.js";
import { groupData } from "../../storage/data.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { isFrame, requireFrame } from "../../handles/frame.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { requireColumn } from "../../types/lookup.js";
import { isRecord } from "../../engine/values/records.js";
import type { Path } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import type { At, LooseSelection } from "../typing/selection.js";
import type { Untyped } from "../typing/shape.js";
import { columnOfFrame } from "./get-column.js";
import type { AnyName, CellAt, ColumnAt, FramesAt, GroupAt } from "./methods.js";
import { requireTypeName, type TypeName, type ValueOf } from "./type-names.js";

type Test = (value: unknown) => boolean;

const TESTS: Record<string, Test> = {
  int: Number.isInteger,
  float: (value) => typeof value === "number",
  number: (value) => typeof value === "number",
  bigint: (value) => typeof value === "bigint",
  boolean: (value) => typeof value === "boolean",
  string: (value) => typeof value === "string",
  date: (value) => value instanceof Date && value.getTime() % MS_PER_DAY === 0,
  timestamp: (value) => value instanceof Date,
  Date: (value) => value instanceof Date,
  list: Array.isArray,
  object: () => true,
  group: isRecord,
  frame: isFrame,
};

function testOf(name: string): Test {
  if (!name.startsWith("list<")) return TESTS[name];
  const item = testOf(name.slice(5, -1));
  return (value) => Array.isArray(value) && value.every((each) => each === null || item(each));
}

const tests = new Map<string, Test>();

// A nested row does not know its path. The last one that `groupIn` gave is remembered, for error messages.
let lastGroup: unknown;
let lastPath: Path = [];

function pathIn(row: unknown, name: string): Path {
  return row === lastGroup ? [...lastPath, name] : [name];
}

function cellOf(verb: string, row: unknown, name: string): unknown {
  if (row === null) return null;
  if (typeof row !== "object" || isFrame(row)) {
    throw new TypeframeError(verb, `expected a row, but got ${isFrame(row) ? "a frame" : showValue(row)}`, {
      hint: "Take a row with df.row(i), or a whole column with df.getColumn(name).",
    });
  }
  const cells = row as Record<string, unknown>;
  if (Object.hasOwn(row, requireName(verb, name))) return cells[name] ?? null;
  const names = Object.keys(row);
  return cells[names[requireColumn(verb, groupData(names, [], 0), name, pathIn(row, name).slice(0, -1))]];
}

function checkedCell(verb: string, row: unknown, name: string, type: string): unknown {
  const value = cellOf(verb, row, name);
  let test = tests.get(type);
  if (!test) tests.set(type, (test = testOf(requireTypeName(verb, type))));
  if (value === null ? type.endsWith("?") : test(value)) return value;
  const path = pathIn(row, name);
  throw new TypeframeError(verb, `expected ${showPath(path)} to be ${type}, but it is ${showValue(value)}`, {
    hint: value === null ? `Ask for "${type}?" to allow null, or use dropNulls(...) first.` : undefined,
    path,
  });
}

function groupIn(verb: string, row: unknown, name: string): unknown {
  const group = checkedCell(verb, row, name, "group?");
  [lastPath, lastGroup] = [pathIn(row, name), group];
  return group;
}

/**
 * A row's value, by name or by a path such as `["info", "age"]`. If a type is given, it is checked; it allows null only if it ends in `?`.
 * @example
 * df.filter(r => getValue(r, "age", "int") >= 18);
 */
export function getValue<R extends object, N extends AnyName<R>>(row: R, name: N): CellAt<R, N>;
export function getValue<R extends object, N extends AnyName<R>>(row: R | null, name: N): CellAt<R, N> | null;
export function getValue<R extends object, const P extends Path>(row: R, path: P): At<R, P>;
export function getValue<R extends object, Type extends TypeName>(
  row: R | null,
  name: AnyName<R> | Path,
  type: Type,
): ValueOf<Type>;
export function getValue(row: unknown, name: string | Path, type?: TypeName): unknown {
  if (Array.isArray(name) && name.length > 0) {
    const group = name.slice(0, -1).reduce((outer, step) => groupIn("getValue", outer, step), row);
    return getValue(group, name.at(-1), type!);
  }
  return type === undefined
    ? cellOf("getValue", row, name as string)
    : checkedCell("getValue", row, name as string, type);
}

/**
 * One column of a frame, by name, accessor or selector. If a type is given, it is checked.
 * @example
 * getColumn(df, "age", "int").mean();
 */
export function getColumn<
  T,
  const S extends LooseSelection<T>,
  Type extends TypeName | undefined = undefined,
>(frame: HasRows<T>, column: S, type?: Type): ColumnAt<T, S, Type>;
export function getColumn(frame: unknown, column: unknown, type?: TypeName): unknown {
  requireFrame("getColumn", "the first argument", frame);
  return columnOfFrame("getColumn", frame as AnyFrame, column, type);
}

/**
 * A group by name: of a row, the nested row; of a frame, the nested frame.
 * @example
 * df.filter(r => getValue(getColumnGroup(r, "info"), "age", "int") >= 18);
 */
export function getColumnGroup<T, const S extends LooseSelection<T>>(
  frame: HasRows<T>,
  column: S,
): GroupAt<T, S>;
export function getColumnGroup<R extends object, N extends AnyName<R>>(
  row: R,
  name: N,
): CellAt<R, N, Untyped | null>;
export function getColumnGroup<R extends object, N extends AnyName<R>>(
  row: R | null,
  name: N,
): CellAt<R, N, Untyped> | null;
export function getColumnGroup(source: unknown, name: unknown): unknown {
  if (isFrame(source)) return columnOfFrame("getColumnGroup", source, name, "group");
  return groupIn("getColumnGroup", source, name as string);
}

/**
 * A frame column by name: of a row, the frame in its cell; of a frame, the whole column.
 * @example
 * df.filter(r => getFrameColumn(r, "pets").rowCount > 0);
 */
export function getFrameColumn<T, const S extends LooseSelection<T>>(
  frame: HasRows<T>,
  column: S,
): FramesAt<T, S>;
export function getFrameColumn<R extends object, N extends AnyName<R>>(
  row: R | null,
  name: N,
): NonNullable<CellAt<R, N, DataFrame>>;
export function getFrameColumn(source: unknown, name: unknown): unknown {
  if (isFrame(source)) return columnOfFrame("getFrameColumn", source, name, "frame");
  return checkedCell("getFrameColumn", source, name as string, "frame");
}
