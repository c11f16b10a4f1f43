import { requireFlag, requireName, requireOptions } from "../../messages/arguments.js";
import { booleanData, type Data, frameData, intData } from "../../storage/data.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { dataOf } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { take, takeOrNull } from "../../storage/take.js";
import { groupOf, withoutColumns } from "../../storage/tree.js";
import type { AnyFrame, DataFrame, HasRows } from "../../handles/types.js";
import { resolveColumns } from "../selectors/resolve.js";
import type { Gathered } from "../typing/edits.js";
import type { Selection } from "../typing/selection.js";
import type { Flat, Untyped } from "../typing/shape.js";
import { type GroupCallback, groupCaller, showGroup } from "./each-group.js";
import { groupByColumns } from "./group-by.js";
import { groupedOf } from "./handle.js";
import { pivotedOf, wrapPivot } from "./pivot-handle.js";
import { type PivotLayout, PivotTable } from "./pivot-table.js";
import { Results } from "./results.js";
import type { AnyGroupBy, AnyPivot, GroupFrame, HasGroups, HasPivot, Pivot } from "./types.js";
import { groupResultType, withType } from "./result-types.js";
import { type KeySelection, type KeysFrom, resolveKeys } from "./keys.js";
import type { TotalsOptions } from "./pivot-totals.js";
import { resultsAtOnce } from "./at-once.js";
import { groupRows } from "../../engine/keys/groups.js";

export interface FramePivotVerbs {
  /**
   * Starts a table with a column for each value of these columns. It has one row, until `groupBy` gives it more.
   * @example
   * df.pivot("year").groupBy("city").sum("sales");
   */
  pivot<T, const S extends readonly KeySelection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): Pivot<Gathered<never>, T>;
}

export interface GroupPivotVerbs {
  /**
   * Starts a table with a row for each group and a column for each value of these columns.
   * @example
   * df.groupBy("city").pivot("year").sum("sales");
   */
  pivot<K, T, const S extends readonly KeySelection<T, S>[]>(
    this: HasGroups<K, T>,
    ...columns: S
  ): Pivot<K, T>;
}

/** The keys are known; the other columns are named by the data. */
type Wide<K> = Flat<K & Untyped>;

export interface PivotVerbs {
  /**
   * Gives the table a row for each value of these columns.
   * @example
   * df.pivot("year").groupBy("city").count();
   */
  groupBy<T, const S extends readonly KeySelection<T, S>[]>(
    this: HasPivot<unknown, T>,
    ...keys: S
  ): Pivot<KeysFrom<T, S>, T>;
  /**
   * Puts the new columns in a column group, named after the pivoted column unless told otherwise.
   * @example
   * df.groupBy("city").pivot("year").inward().count();
   */
  inward<K, T>(this: HasPivot<K, T>, name?: string): Pivot<K, T>;
  /**
   * Sorts the new columns by the values that they stand for, so that 9 comes before 10.
   * @example
   * df.groupBy("city").pivot("year").sortColumns().count();
   */
  sortColumns<K, T>(this: HasPivot<K, T>, options?: { readonly descending?: boolean }): Pivot<K, T>;
  /**
   * Adds a last row and a last column, "Total", whose cells are computed from all the rows that they cover.
   * @example
   * df.groupBy("city").pivot("year").totals().sum("sales");
   */
  totals<K, T, const O extends TotalsOptions = never>(
    this: HasPivot<K, T>,
    options?: O,
  ): Pivot<[Extract<O, { row: false }>] extends [never] ? { [N in keyof K]: K[N] | string } : K, T>;
  /**
   * Fills each cell with what the callback computes from its rows. An object of fields gives a column group.
   * @example
   * df.groupBy("city").pivot("year").aggregate(g => g.sales.sum(), { default: 0 });
   */
  aggregate<K, T>(
    this: HasPivot<K, T>,
    callback: (group: GroupFrame<T>) => unknown,
    options?: { readonly default?: unknown },
  ): DataFrame<Wide<K>>;
  /**
   * Fills each cell with the value of its one row. Several columns give a column group; none means all the others.
   * @example
   * df.groupBy("city").pivot("year").values("sales");
   */
  values<K, T, const S extends readonly Selection<T, S>[]>(
    this: HasPivot<K, T>,
    ...columns: S
  ): DataFrame<Wide<K>>;
  /**
   * Fills each cell with whether it has any row.
   * @example
   * df.groupBy("user").pivot("tag").matches();
   */
  matches<K>(this: HasPivot<K, unknown>): DataFrame<Wide<K>>;
  /**
   * Fills each cell with its rows, as a frame.
   * @example
   * df.groupBy("city").pivot("year").frames();
   */
  frames<K>(this: HasPivot<K, unknown>): DataFrame<Wide<K>>;
}

function tableOf(pivot: AnyPivot): PivotTable {
  return pivotedOf(pivot) as PivotTable;
}

/** The callback's result for each cell that has rows. */
function aggregateCells(table: PivotTable, callback: GroupCallback): Data {
  const { data, groups } = table;
  const call = groupCaller("aggregate", data, groups, (cell) => table.keyOf(cell), callback);
  const filled = groupRows([intData(groups.ids)], data.length);
  const found = resultsAtOnce({ data, groups: filled }, undefined, callback, "any");
  if (found)
    return takeOrNull(
      found,
      groups.firstRows.map((row) => (row < 0 ? row : filled.ids[row])),
    );
  const results = new Results(groups.count);
  for (let cell = 0; cell < groups.count; cell++) if (groups.sizes[cell] > 0) results.set(cell, call(cell));
  return results.finish("aggregate");
}

function laidOut(pivot: AnyPivot, change: PivotLayout): AnyPivot {
  const { rows, columns, layout } = tableOf(pivot);
  return wrapPivot(new PivotTable(rows, columns, { ...layout, ...change }));
}

export const framePivotVerbs: Implementation<FramePivotVerbs> = {
  pivot(this: AnyFrame, ...columns: unknown[]): AnyPivot {
    const data = dataOf(this);
    return wrapPivot(new PivotTable(groupByColumns("pivot", data, []), resolveKeys("pivot", data, columns)));
  },
};

export const groupPivotVerbs: Implementation<GroupPivotVerbs> = {
  pivot(this: AnyGroupBy, ...columns: unknown[]): AnyPivot {
    return wrapPivot(new PivotTable(groupedOf(this), resolveKeys("pivot", groupedOf(this).data, columns)));
  },
};

export const pivotVerbs: Implementation<PivotVerbs> = {
  groupBy(this: AnyPivot, ...keys: unknown[]): AnyPivot {
    const {
      rows: { data },
      columns,
      layout,
    } = tableOf(this);
    if (layout.totals)
      throw new TypeframeError("groupBy", "it cannot follow totals", {
        hint: "Write pivot(...).groupBy(...).totals().",
      });
    return wrapPivot(
      new PivotTable(groupByColumns("groupBy", data, resolveKeys("groupBy", data, keys)), columns, layout),
    );
  },
  inward(this: AnyPivot, name?: string): AnyPivot {
    return laidOut(this, { inside: requireName("inward", name ?? tableOf(this).columns[0].name) });
  },
  sortColumns(this: AnyPivot, options: { descending?: boolean } = {}): AnyPivot {
    requireOptions("sortColumns", options, ["descending"]);
    return laidOut(this, {
      sort: { descending: requireFlag("sortColumns", "descending", options.descending, false) },
    });
  },
  totals(this: AnyPivot, options: TotalsOptions = {}): AnyPivot {
    requireOptions("totals", options, ["name", "row", "column"]);
    // Without keys, the table's one row is already the total.
    const row = requireFlag("totals", "row", options.row, true) && tableOf(this).rows.keyPaths.length > 0;
    const column = requireFlag("totals", "column", options.column, true);
    return laidOut(this, { totals: { name: requireName("totals", options.name ?? "Total"), row, column } });
  },
  aggregate(this: AnyPivot, given: (group: never) => unknown, options: { default?: unknown } = {}): AnyFrame {
    const callback = given as unknown as GroupCallback;
    requireOptions("aggregate", options, ["default"]);
    const table = tableOf(this);
    const cells = withType(aggregateCells(table, callback), groupResultType(callback, table.data));
    return table.spread("aggregate", cells, options.default);
  },
  values(this: AnyPivot, ...selection: unknown[]): AnyFrame {
    const table = tableOf(this);
    const { data, groups, keyPaths } = table;
    const source =
      selection.length > 0
        ? groupOf("values", resolveColumns("values", data, selection), data.length)
        : withoutColumns(data, keyPaths);
    const crowded = groups.sizes.findIndex((size) => size > 1);
    if (crowded >= 0) {
      throw new TypeframeError(
        "values",
        `${showGroup(table.keyOf(crowded))} has ${groups.sizes[crowded]} rows for one cell`,
        {
          hint: `Say how to combine them, as with sum or mean; aggregate(g => g.${showPath(source.names.slice(0, 1))}) keeps them as a list.`,
        },
      );
    }
    return table.spread(
      "values",
      takeOrNull(source.columns.length === 1 ? source.columns[0] : source, groups.firstRows),
    );
  },
  matches(this: AnyPivot): AnyFrame {
    const table = tableOf(this);
    return table.spread("matches", booleanData(new Uint8Array(table.groups.count).fill(1)), false);
  },
  frames(this: AnyPivot): AnyFrame {
    const table = tableOf(this);
    const { offsets, rows } = table.groups.layout;
    return table.spread("frames", frameData(offsets, take(table.data, rows)));
  },
};
