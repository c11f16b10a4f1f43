import { clause, requireColumns } from "../columns/clause.js";
import { type GroupPath, type Relocated, relocate } from "../columns/destination.js";
import { moveEach } from "../columns/move.js";
import type { NameOrPath } from "../columns/add.js";
import { editGroup, groupAt, requirePath, spliceColumns } from "../columns/place.js";
import type { GroupData } from "../../storage/data.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import type { Located, Path } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { membersOf } from "../selectors/find.js";
import { askAbout, type ColumnInfo, outermost, startsWith } from "../selectors/narrow.js";
import { requireType } from "../selectors/type-names.js";
import type { Gathered, Outermost } from "../typing/edits.js";
import type { Pick, Picked, Selection } from "../typing/selection.js";
import type { Untyped } from "../typing/shape.js";
import type { Spliced } from "../typing/splice.js";

export interface GroupClause<T, Ps extends Pick> {
  /**
   * The group's name or path. A new group takes the first column's place; one that is there already is added to.
   * @example
   * df.group("age", "height").into("info");
   */
  into<const G extends NameOrPath>(group: G): DataFrame<Relocated<T, Ps, Gathered<Ps>, GroupPath<T, G>>>;
  /**
   * A function that gives the name or path of each column's group.
   * @example
   * df.group(all()).into(column => column.type);
   */
  into(group: (column: ColumnInfo) => string | readonly string[]): DataFrame<Untyped>;
}

export interface Grouping {
  /**
   * Puts columns into a column group. To divide the rows, use `groupBy`.
   * @example
   * df.group("age", "height").into("info");
   */
  group<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): GroupClause<T, Outermost<Picked<T, S>>>;
  /**
   * Puts the columns of some groups in their groups' places.
   * @example
   * df.ungroup("info");
   */
  ungroup<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...groups: S
  ): DataFrame<Spliced<T, Picked<T, S>>>;
}

function grouped(root: GroupData, columns: readonly Located[], path: Path): GroupData {
  const result = relocate("group", root, columns, columns, path);
  const parent = path.slice(0, -1);
  const first = columns.find(
    (column) => column.path.length > parent.length && startsWith(column.path, parent),
  );
  if (!first || groupAt(root, path)) return result;
  const names = groupAt(root, parent)!.names;
  const ahead = new Set(names.slice(0, names.indexOf(first.path[parent.length]) + 1));
  return editGroup("group", result, parent, (all) => {
    const others = all.slice(0, -1);
    return others.toSpliced(others.filter(({ name }) => ahead.has(name)).length, 0, all.at(-1)!);
  });
}

export const grouping: Implementation<Grouping> = {
  group(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    const columns = outermost(requireColumns("group", root, selection));
    return clause("group", {
      into(target: unknown): AnyFrame {
        if (typeof target !== "function")
          return wrapFrame(grouped(root, columns, requirePath("group", target)));
        const pathOf = (column: Located): Path =>
          requirePath("group", askAbout("group", column, target as (column: ColumnInfo) => unknown));
        return moveEach("group", root, columns, (column) => [...pathOf(column), column.name]);
      },
    });
  },
  ungroup(this: AnyFrame, ...selection: unknown[]): AnyFrame {
    const root = dataOf(this);
    const groups = requireColumns("ungroup", root, selection);
    for (const { path, data } of groups) requireType("ungroup", path, data, "group");
    return wrapFrame(spliceColumns("ungroup", root, groups, membersOf));
  },
};
