import type { PutAt, Target } from "../columns/add.js";
import { clause, requireColumns } from "../columns/clause.js";
import { toText } from "../columns/convert-text.js";
import { relocate } from "../columns/destination.js";
import { groupAt, requirePath } from "../columns/place.js";
import { cellReader, cellsOf, prepareToReadAll } from "../core/cells.js";
import { type Data, groupData, type GroupData, listData } from "../core/data.js";
import { showValue, TypeframeError } from "../core/error.js";
import { dataOf, wrapFrame } from "../core/frame.js";
import { dataFromValues } from "../core/from-values.js";
import type { Implementation } from "../core/methods.js";
import { computeColumn, requireSynchronous } from "../core/row-loop.js";
import { take } from "../core/take.js";
import type { Located } from "../core/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../core/types.js";
import { groupRows } from "../keys/groups.js";
import { startsWith } from "../selectors/narrow.js";
import type { Without } from "../typing/edits.js";
import type { HasUnknown, Pick, Picked, PickedInOrder, Selection } from "../typing/selection.js";
import type { Cell } from "../typing/shape.js";
import { stack } from "./stack.js";

export interface MergeInto<T, Ps extends Pick, V> {
  /**
   * The name or path of the new column, which takes the place of the old ones.
   * @example
   * df.merge("first", "last").by(" ").into("name");
   */
  into<const N extends Target>(name: N): DataFrame<PutAt<Without<T, Ps>, N, V>>;
}

/** The text is null only if every column may be. */
type Text<Ps extends Pick> =
  | string
  | ([
      Ps extends unknown
        ? null extends Ps["value"]
          ? never
          : [HasUnknown<Ps>] extends [never]
            ? Ps
            : never
        : never,
    ] extends [never]
      ? null
      : never);

type Values<List extends readonly Pick[], V> = number extends List["length"]
  ? V[]
  : { [I in keyof List]: List[I]["value"] };

export interface MergeClause<T, Ps extends Pick, Cells extends readonly unknown[]> extends MergeInto<
  T,
  Ps,
  readonly Cell<Cells[number]>[]
> {
  /**
   * Joins the values as text, with a separator. Nulls are left out, and nothing but nulls gives null.
   * @example
   * df.merge("city", "country").by(", ").into("place");
   */
  by(separator: string): MergeInto<T, Ps, Text<Ps>>;
  /**
   * Makes one value of each row's values, with a function.
   * @example
   * df.merge("year", "month").by(([year, month]) => new Date(Date.UTC(year, month - 1))).into("start");
   */
  by<R>(combine: (values: Cells, index: number) => R): MergeInto<T, Ps, Cell<R>>;
  /**
   * Leaves the nulls out.
   * @example
   * df.merge("phone1", "phone2").notNull().into("phones");
   */
  notNull(): MergeClause<T, Ps, Exclude<Cells[number], null>[]>;
}

export interface Merging {
  /**
   * Makes one column of several: a list, or with `by` a text or any other value. To match rows, use `join`.
   * @example
   * df.merge("first", "last").by(" ").into("name");
   */
  merge<T, const S extends readonly Selection<T>[]>(
    this: HasRows<T>,
    ...columns: S
  ): MergeClause<T, Picked<T, S>, Values<PickedInOrder<T, S>, Picked<T, S>["value"]>>;
}

/** Joins each distinct combination once. */
function joined(columns: readonly Data[], length: number, separator: string): Data {
  const { ids, firstRows } = groupRows(columns, length);
  const parts = columns.map((data) => cellsOf(toText(take(data, firstRows))) as (string | null)[]);
  const texts = Array.from(firstRows, (_, id) => {
    let text: string | null = null;
    for (const { [id]: part } of parts)
      if (part !== null) text = text === null ? part : text + separator + part;
    return text;
  });
  return take(toText(dataFromValues("merge", texts)), ids);
}

function combined(
  columns: readonly Data[],
  length: number,
  dropNulls: boolean,
  combine: (values: unknown[], index: number) => unknown,
): Data {
  requireSynchronous("merge", combine);
  columns.forEach(prepareToReadAll);
  const readers = columns.map((data) => cellReader(data));
  return computeColumn("merge", groupData([], [], length), (_, i) => {
    const values = readers.map((read) => read(i));
    return combine(dropNulls ? values.filter((value) => value !== null) : values, i);
  });
}

function mergeClause(root: GroupData, columns: readonly Located[], dropNulls: boolean): object {
  const cells = columns.map(({ data }) => data);
  const into =
    (make: () => Data) =>
    (target: unknown): AnyFrame => {
      const path = requirePath("merge", target);
      const parent = path.slice(0, -1);
      const first = columns.find((column) => startsWith(column.path, parent))?.path[parent.length];
      const at = first === undefined ? Infinity : groupAt(root, parent)!.names.indexOf(first) + 1;
      return wrapFrame(relocate("merge", root, columns, [{ name: path.at(-1)!, data: make() }], parent, at));
    };
  return clause("merge", {
    by(how: unknown): object {
      if (typeof how === "string")
        return clause("merge", { into: into(() => joined(cells, root.length, how)) });
      if (typeof how !== "function")
        throw new TypeframeError("merge", `expected a separator or a function, but got ${showValue(how)}`);
      return clause("merge", {
        into: into(() => combined(cells, root.length, dropNulls, how as () => unknown)),
      });
    },
    into: into(() => {
      const stacked = stack("merge", cells, root.length, dropNulls);
      return listData(stacked.offsets, take(stacked.cells, stacked.order));
    }),
    notNull: () => mergeClause(root, columns, true),
  });
}

export const merging: Implementation<Merging> = {
  merge(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    return mergeClause(root, requireColumns("merge", root, selection), false);
  },
};
