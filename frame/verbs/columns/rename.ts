import { requireName } from "../../messages/arguments.js";
import type { GroupData } from "../../storage/data.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import type { Located } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { askAbout, type ColumnInfo } from "../selectors/narrow.js";
import { childOf, resolveColumns } from "../selectors/resolve.js";
import type { Without } from "../typing/edits.js";
import type { Picked, PickedInOrder, Selection } from "../typing/selection.js";
import type { Flat, Name, Untyped } from "../typing/shape.js";
import { camelCased, inCamelCase } from "./camel-case.js";
import { clause, isOptions, requireAsMany } from "./clause.js";
import { spliceColumns, renamedTo } from "./place.js";
import type { CamelCased, RenamedBy, RenamedInto, RenamedToCamelCase } from "./rename-types.js";

/** Refuses the keys of `M` that are not columns. Reached through a property, it works in a generic function too. */
export type OnlyColumns<T, M> = T extends unknown
  ? { names: Record<Exclude<keyof M, Name<T>>, never> }
  : never;

export interface RenameClause<T, S> {
  /**
   * The new names, one for each column in order.
   * @example
   * df.rename("fullName").into("name");
   */
  into<const N extends readonly string[]>(
    ...names: N
  ): DataFrame<RenamedInto<T, Picked<T, S>, PickedInOrder<T, S>, N>>;
  /**
   * A function that gives each column's new name.
   * @example
   * df.rename(all()).into(column => column.name.toLowerCase());
   */
  into(name: (column: ColumnInfo) => string): DataFrame<Flat<Without<T, Picked<T, S>> & Untyped>>;
  /**
   * Writes the names in camelCase.
   * @example
   * df.rename("first name").toCamelCase();
   */
  toCamelCase(): DataFrame<RenamedToCamelCase<T, Picked<T, S>>>;
}

export interface Renaming {
  /**
   * Renames columns, at any depth. They stay where they are.
   * @example
   * df.rename(c => c.info.age).into("years");
   */
  rename<T, const S extends readonly Selection<T, S>[]>(this: HasRows<T>, ...columns: S): RenameClause<T, S>;
  /**
   * Renames top-level columns, from each key to its value.
   * @example
   * df.rename({ fullName: "name", age: "years" });
   */
  rename<T, const M extends { readonly [_ in Name<T>]?: string }>(
    this: HasRows<T>,
    names: M & OnlyColumns<T, M>["names"],
  ): DataFrame<RenamedBy<T, M>>;
  /**
   * Writes every name in camelCase, in groups and frame columns too.
   * @example
   * df.renameToCamelCase(); // "Body Mass (g)" becomes bodyMassG
   */
  renameToCamelCase<T>(this: HasRows<T>): DataFrame<CamelCased<T>>;
}

function renamed(root: GroupData, columns: readonly Located[], names: readonly unknown[]): AnyFrame {
  requireAsMany("rename", names, columns.length, columns.length === 1 ? "column" : "columns");
  return wrapFrame(
    spliceColumns("rename", root, columns, (column, i) => [
      renamedTo(column, requireName("rename", names[i])),
    ]),
  );
}

export const renaming: Implementation<Renaming> = {
  rename(this: AnyFrame, ...selection: unknown[]): unknown {
    const root = dataOf(this);
    const [first] = selection;
    if (selection.length === 1 && isOptions(first)) {
      return renamed(
        root,
        Object.keys(first).map((name) => childOf("rename", root, [], name)),
        Object.values(first),
      );
    }
    const columns = resolveColumns("rename", root, selection);
    return clause("rename", {
      into(...names: unknown[]): AnyFrame {
        const namer = names[0] as (column: ColumnInfo) => unknown;
        return renamed(
          root,
          columns,
          typeof namer === "function" ? columns.map((column) => askAbout("rename", column, namer)) : names,
        );
      },
      toCamelCase: () =>
        wrapFrame(
          spliceColumns("rename", root, columns, (column) => [{ ...inCamelCase(column), data: column.data }]),
        ),
    });
  },
  renameToCamelCase(this: AnyFrame): AnyFrame {
    return wrapFrame(camelCased(dataOf(this), []) as GroupData);
  },
};
