import { requireName } from "../../messages/arguments.js";
import type { GroupData } from "../../storage/data.js";
import { GroupDraft } from "../../storage/group-draft.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { type Located, type Path, withoutColumns } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { askAbout, type ColumnInfo, outermost } from "../selectors/narrow.js";
import type { Gathered, Outermost, Without } from "../typing/edits.js";
import type { OneColumn } from "../typing/put.js";
import type { Pick, Picked, Selection } from "../typing/selection.js";
import type { Untyped, Resolved } from "../typing/shape.js";
import { type CellFrom, dataFromSource, type PutAt, type ColumnMaker, type NameOrPath } from "./add.js";
import { clause, requireAsMany, requireColumns } from "./clause.js";
import { type Destination, destinations, type Relocated, relocate } from "./destination.js";
import { insertInto, requirePath, renamedTo } from "./place.js";

type AtTop<T, Ps extends Pick> = T extends unknown ? Resolved<Relocated<T, Ps, Gathered<Ps>, []>> : never;

export interface MoveClause<T, Ps extends Pick> extends Destination<T, Ps, Gathered<Ps>> {
  /**
   * First, at the top level.
   * @example
   * df.move("id").toStart();
   */
  toStart(): DataFrame<AtTop<T, Ps>>;
  /**
   * Last, at the top level.
   * @example
   * df.move("notes").toEnd();
   */
  toEnd(): DataFrame<AtTop<T, Ps>>;
  /**
   * Out of their groups, to just after the top-level group that the first was in.
   * @example
   * df.move(c => c.info.age).toTop();
   */
  toTop(): DataFrame<AtTop<T, Ps>>;
  /**
   * To a position at the top level, counted from 0.
   * @example
   * df.move("age").to(1);
   */
  to(position: number): DataFrame<AtTop<T, Ps>>;
  /**
   * To a new name or path, or to those that a function gives for each column.
   * @example
   * df.move(nameContains(".")).into(column => column.name.split("."));
   */
  into<const N extends NameOrPath>(path: N): DataFrame<PutAt<Without<T, Ps>, N, Ps["value"]>>;
  into(path: (column: ColumnInfo) => string | readonly string[]): DataFrame<Untyped>;
}

export interface InsertClause<T, U> extends Destination<T, never, U> {
  /**
   * At a position at the top level, counted from 0.
   * @example
   * df.insert("initial", r => r.name[0]).at(0);
   */
  at(position: number): DataFrame<Relocated<T, never, U, []>>;
}

export interface Moving {
  /**
   * Moves columns within their group, or into another.
   * @example
   * df.move("age").after("name");
   */
  move<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): MoveClause<T, Outermost<Picked<T, S>>>;
  /**
   * Adds a column, as `add` does, at a place of your choice.
   * @example
   * df.insert("born", r => 2024 - r.age).after("age");
   */
  insert<T, N extends string, S extends ColumnMaker<T>>(
    this: HasRows<T>,
    name: N,
    source: S,
  ): InsertClause<T, OneColumn<N, CellFrom<S>>>;
}

/** Moves each column to a path of its own. */
export function moveEach(
  verb: string,
  root: GroupData,
  columns: readonly Located[],
  pathOf: (column: Located) => Path,
): AnyFrame {
  const rest = withoutColumns(
    root,
    columns.map(({ path }) => path),
  );
  const draft = new GroupDraft(verb, rest);
  for (const column of columns) {
    const path = pathOf(column);
    insertInto(verb, draft, path.slice(0, -1), renamedTo(column, path.at(-1)!));
  }
  return wrapFrame(draft.finish());
}

export const moving: Implementation<Moving> = {
  move(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    const columns = outermost(requireColumns("move", root, selection));
    const { at, ...places } = destinations("move", root, columns, columns);
    const toTop = (position: number): AnyFrame =>
      wrapFrame(relocate("move", root, columns, columns, [], position));
    return clause("move", {
      ...places,
      to: at,
      toStart: () => toTop(0),
      toEnd: () => toTop(Infinity),
      toTop: () => toTop(root.names.indexOf(columns[0]?.path[0]) + 1),
      into(target: unknown): AnyFrame {
        const namer = typeof target === "function" ? (target as (column: ColumnInfo) => unknown) : undefined;
        if (!namer) requireAsMany("move", [target], columns.length, "columns");
        return moveEach("move", root, columns, (column) =>
          requirePath("move", namer ? askAbout("move", column, namer) : target),
        );
      },
    });
  },
  insert(this: AnyFrame, name: string, source: unknown): object {
    const root = dataOf(this);
    const data = dataFromSource("insert", root, requireName("insert", name), source);
    return clause("insert", destinations("insert", root, [], [{ name, data }]));
  },
};
