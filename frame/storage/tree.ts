import { type Data, groupData, type GroupData } from "./data.js";
import { TypeframeError } from "../messages/error.js";
import { GroupDraft } from "./group-draft.js";
import { type Named, namedAt, namesOf } from "../types/names.js";

export type Path = readonly string[];

export interface NamedData extends Named {
  readonly data: Data;
}

/** A column with its place in a frame. `name` is the last step of `path`. */
export interface Located extends NamedData {
  readonly path: Path;
  /** The name or property name by which a user selected it, if they used one. */
  readonly selectedAs?: string;
}

export function childAt(group: GroupData, index: number, parent: Path = []): Located {
  const name = group.names[index];
  const { properties } = namedAt(group.names, index);
  return { name, properties, path: [...parent, name], data: group.columns[index] };
}

export function childrenOf(group: GroupData, parent: Path = []): Located[] {
  return group.names.map((_, i) => childAt(group, i, parent));
}

/** Every column at any depth that is not a group. Frame columns are not entered. */
export function leavesOf(group: GroupData, parent: Path = []): Located[] {
  return childrenOf(group, parent).flatMap((child) =>
    child.data.type === "group" ? leavesOf(child.data, child.path) : [child],
  );
}

/** A group of these columns. Two of one name are an error. */
export function groupOf(verb: string, columns: readonly NamedData[], length: number): GroupData {
  const names = namesOf(columns);
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      throw new TypeframeError(verb, `the result would have two columns named ${JSON.stringify(name)}`, {
        hint: "Rename one of them first, with rename(...).into(...).",
        path: [name],
      });
    }
    seen.add(name);
  }
  return groupData(
    names,
    columns.map((column) => column.data),
    length,
  );
}

/**
 * Replaces the column at `path`, or adds it last in its group, making groups on the way. A null group stops being
 * null in the rows where the column has a value, so that no value is hidden. A replaced column keeps its
 * property names, and a new one gets `properties`.
 */
export function withColumn(
  verb: string,
  group: GroupData,
  path: Path,
  data: Data,
  properties?: readonly string[],
): GroupData {
  return new GroupDraft(verb, group).put(path, data, properties).finish();
}

/** Removes columns at any depth. A group that loses its last column goes too. */
export function withoutColumns(group: GroupData, paths: readonly Path[]): GroupData {
  const below = new Map<string, Path[]>();
  for (const [name, ...rest] of paths) {
    if (!below.has(name)) below.set(name, []);
    below.get(name)!.push(rest);
  }
  const kept: Named[] = [];
  const columns: Data[] = [];
  group.names.forEach((name, i) => {
    const inside = below.get(name);
    if (inside?.some((rest) => rest.length === 0)) return;
    let column = group.columns[i];
    if (inside && column.type === "group") {
      column = withoutColumns(column, inside);
      if (column.names.length === 0) return;
    }
    kept.push(namedAt(group.names, i));
    columns.push(column);
  });
  return groupData(namesOf(kept), columns, group.length, group.validity);
}

/** `name` if it is free, else `name1`, `name2` and so on. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  let free = name;
  for (let n = 1; taken.has(free); n++) free = `${name}${n}`;
  return free;
}
