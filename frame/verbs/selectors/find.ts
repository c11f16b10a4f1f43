import { requireName } from "../../messages/arguments.js";
import type { GroupData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { childrenOf, type Located } from "../../storage/tree.js";
import type { Accessor } from "../typing/selection.js";
import { startsWith } from "./narrow.js";
import { accessed, columnAt, memberOf } from "./resolve.js";
import { RESOLVE, type ColumnFinder, type GroupFinder, type Selector } from "./selector.js";
import { requireType, type RequiredColumns, type TypeName } from "./type-names.js";

/** A column's name, its position from 0, or its accessor. */
export type Key = string | number | Accessor;

export function membersOf({ data, path }: Located): Located[] {
  return data.type === "group" ? childrenOf(data, path) : [];
}

export function atAnyDepth(group: Located): Located[] {
  return membersOf(group).flatMap((column) => [column, ...atAnyDepth(column)]);
}

export function find(verb: string, group: Located, key: Key): Located {
  if (typeof key !== "number") return accessed(key) ?? memberOf(verb, group, requireName(verb, key));
  const columns = membersOf(group);
  const column = Number.isInteger(key) ? columns.at(key) : undefined;
  if (column) return column;
  throw new TypeframeError(verb, `there is no column at position ${key}`, {
    hint: `${showPath(group.path) || "The frame"} has ${columns.length} columns, counted from 0.`,
  });
}

/** Finds one column of a group, and checks it against each of the types that is given. */
export function finder(
  scope: GroupFinder,
  key: Key,
  ...types: (TypeName | RequiredColumns | undefined)[]
): GroupFinder {
  return (verb, root) => {
    const column = find(verb, scope(verb, root), key);
    for (const type of types) if (type !== undefined) requireType(verb, column.path, column.data, type);
    return column;
  };
}

export function single(scope: GroupFinder): ColumnFinder {
  return (verb, root) => [scope(verb, root)];
}

/** What a selector finds when it starts from a group. */
export function within(verb: string, group: Located, selector: Selector): Located[] {
  if (group.data.type !== "group") return [];
  return selector[RESOLVE](verb, group.data).map((column) => ({
    ...column,
    path: [...group.path, ...column.path],
  }));
}

/** Two columns of one group, and those between them. */
export function between(verb: string, root: GroupData, first: Located, last: Located): Located[] {
  const parent = first.path.slice(0, -1);
  const ends = `${showPath(first.path)} and ${showPath(last.path)}`;
  if (last.path.length !== first.path.length || !startsWith(last.path, parent)) {
    throw new TypeframeError(verb, `a range needs two columns of one group, but got ${ends}`);
  }
  const columns = membersOf(columnAt(verb, root, parent));
  const [from, to] = [first, last].map((end) => columns.findIndex(({ name }) => name === end.name));
  if (from <= to) return columns.slice(from, to + 1);
  throw new TypeframeError(verb, `the ends of a range, ${ends}, stand the other way round`, {
    hint: "Swap them.",
  });
}
