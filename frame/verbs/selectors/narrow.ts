import type { GroupData } from "../../storage/data.js";
import type { ColumnType } from "../../types/column-type.js";
import { callbackError, showPath } from "../../messages/error.js";
import { synchronous } from "../../engine/rows/synchronous.js";
import { childrenOf, type Located, type Path, withoutColumns } from "../../storage/tree.js";
import { isStandIn, requireValues } from "../../storage/dry-run.js";
import { PathSet } from "./path-set.js";

/** What a callback is told about a column. */
export interface ColumnInfo {
  readonly name: string;
  /** The names of its groups, and then its own. */
  readonly path: readonly string[];
  readonly type: ColumnType;
  readonly length: number;
  readonly nullCount: number;
}

/** A column that is left of a group from which others were excepted. */
export interface Remnant extends Located {
  /** That group, without the excepted columns. */
  readonly whole?: Located;
}

export function startsWith(path: Path, start: Path): boolean {
  return start.length <= path.length && start.every((name, i) => name === path[i]);
}

/** Calls a user's function on a column's description. */
export function askAbout<R>(
  verb: string,
  { name, path, data }: Located,
  callback: (column: ColumnInfo) => R,
): R {
  const info = { name, path: [...path], type: data.type, length: data.length, nullCount: data.nullCount };
  for (const count of isStandIn(data) ? ["length", "nullCount"] : []) {
    Object.defineProperty(info, count, { get: () => requireValues(verb, data, `a column's ${count}`) });
  }
  try {
    return callback(info);
  } catch (error) {
    throw callbackError(verb, `column ${showPath(path)}`, error);
  }
}

export function passing(test: (column: ColumnInfo) => unknown): (column: Located, verb: string) => boolean {
  const passes = synchronous("filter", test);
  return (column, verb) => Boolean(askAbout(verb, column, passes));
}

/** A group that holds an excepted column is replaced by its other columns, so that no verb touches the excepted one. */
export function except(columns: readonly Remnant[], left: readonly Located[]): Remnant[] {
  const wholes = new Map<Located, Located>();
  const excepted = new PathSet(left);
  const pruned = (group: Located): Located => {
    if (!wholes.has(group)) {
      const inside = left.filter(({ path }) => startsWith(path, group.path));
      const paths = inside.map(({ path }) => path.slice(group.path.length));
      wholes.set(group, { ...group, data: withoutColumns(group.data as GroupData, paths) });
    }
    return wholes.get(group)!;
  };
  const remains = (column: Located): Located[] => {
    if (excepted.has(column.path) || excepted.hasOneAround(column.path)) return [];
    if (column.data.type !== "group" || !excepted.hasOneInside(column.path)) return [column];
    return childrenOf(column.data, column.path).flatMap(remains);
  };
  return columns.flatMap((column) =>
    remains(column).map((each) =>
      each === column && !column.whole ? each : { ...each, whole: pruned(column.whole ?? column) },
    ),
  );
}

/** Leaves out the columns that lie inside another one of them. */
export function outermost(columns: readonly Located[]): Located[] {
  const groups = new PathSet(columns.filter(({ data }) => data.type === "group"));
  return columns.filter(({ path }) => !groups.hasOneAround(path));
}

/** Leaves out the groups that hold another one of the columns. */
export function innermost(columns: readonly Located[]): Located[] {
  const all = new PathSet(columns);
  return columns.filter(({ data, path }) => data.type !== "group" || !all.hasOneInside(path));
}
