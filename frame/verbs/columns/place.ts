import { requireName } from "../../messages/arguments.js";
import { type Data, groupData, type GroupData } from "../../storage/data.js";
import { GroupDraft } from "../../storage/group-draft.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { indexOfColumn } from "../../types/lookup.js";
import {
  groupOf,
  type Located,
  type Path,
  withColumn,
  type NamedData,
  childrenOf,
} from "../../storage/tree.js";
import { columnAt } from "../selectors/resolve.js";
import { namedAt } from "../../types/names.js";

/** A name, or the names that lead to a nested column. */
export function requirePath(verb: string, target: unknown): Path {
  const steps: unknown[] = Array.isArray(target) && target.length > 0 ? target : [target];
  return steps.map((name) => requireName(verb, name));
}

/**
 * A column under another name. Its property names stay, as they do in the row type, except the one that is being
 * renamed: `rename("firstName").into("who")` leaves no `firstName`.
 */
export function renamedTo({ name: old, properties, selectedAs, data }: Located, name: string): NamedData {
  return {
    name,
    properties: name === old ? properties : properties?.filter((each) => each !== selectedAs),
    data,
  };
}

/** The group at a path, if there is one. */
export function groupAt(root: GroupData, path: Path): GroupData | undefined {
  let data: Data | undefined = root;
  for (const name of path)
    data = data?.type === "group" ? data.columns[indexOfColumn(data.names, name)] : undefined;
  return data?.type === "group" ? data : undefined;
}

/** Puts new columns in the group at `parent`, which is made if it is missing: before position `at`, or else last. */
export function insertColumns(
  verb: string,
  root: GroupData,
  parent: Path,
  columns: readonly NamedData[],
  at?: number,
): GroupData {
  const before = groupAt(root, parent)?.names ?? [];
  const draft = new GroupDraft(verb, root);
  for (const column of columns) insertInto(verb, draft, parent, column);
  const result = draft.finish();
  if (at === undefined || columns.length === 0) return result;
  return editGroup(verb, result, parent, (all) => {
    const old = all.slice(0, before.length);
    return [...old.slice(0, at), ...all.slice(before.length), ...old.slice(at)];
  });
}

/** Adds one column, last in the group at `parent`. */
export function insertInto(
  verb: string,
  draft: GroupDraft,
  parent: Path,
  { name, properties, data }: NamedData,
): void {
  const path = [...parent, name];
  if (draft.has(path)) {
    throw new TypeframeError(verb, `there is already a column ${showPath(path)}`, {
      hint: "Choose another name, remove(...) the old column first, or change it with update(...) or convert(...).",
      path,
    });
  }
  draft.put(path, data, properties);
}

/** Gives the group at a path other columns, which must be null wherever the group is. */
export function editGroup(
  verb: string,
  root: GroupData,
  path: Path,
  edit: (columns: NamedData[]) => readonly NamedData[],
): GroupData {
  const group = columnAt(verb, root, path).data;
  if (group.type !== "group") return root;
  const { names, columns } = groupOf(verb, edit(childrenOf(group)), root.length);
  const edited = groupData(names, columns, root.length, group.validity);
  return path.length === 0 ? edited : withColumn(verb, root, path, edited);
}

/**
 * Puts in each column's place the columns that `replacement` gives for it, which must be null wherever its group is.
 * Columns inside a group are replaced first, and the group is then seen with them. An emptied group goes.
 */
export function spliceColumns(
  verb: string,
  root: GroupData,
  columns: readonly Located[],
  replacement: (column: Located, index: number) => readonly NamedData[],
): GroupData {
  const visit = (group: GroupData, depth: number, indices: readonly number[]): GroupData => {
    const byName = new Map<string, number[]>();
    for (const i of indices) {
      const name = columns[i].path[depth];
      if (!byName.has(name)) byName.set(name, []);
      byName.get(name)!.push(i);
    }
    const parts = group.names.flatMap((name, k): readonly NamedData[] => {
      let data = group.columns[k];
      const own = byName.get(name)?.find((i) => columns[i].path.length === depth + 1);
      const deeper = byName.get(name)?.filter((i) => i !== own) ?? [];
      if (deeper.length > 0 && data.type === "group") {
        data = visit(data, depth + 1, deeper);
        if (data.names.length === 0) return [];
      }
      return own === undefined
        ? [{ ...namedAt(group.names, k), data }]
        : replacement({ ...columns[own], data }, own);
    });
    const made = groupOf(verb, parts, group.length);
    return groupData(made.names, made.columns, group.length, group.validity);
  };
  return visit(root, 0, [...columns.keys()]);
}
