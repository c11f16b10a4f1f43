import type { Data } from "../../storage/data.js";
import type { Implementation } from "../../handles/methods.js";
import { computeColumn } from "../../engine/rows/compute-column.js";
import type { RowCallback } from "../../engine/rows/row-loop.js";
import { requireSynchronous } from "../../engine/rows/synchronous.js";
import { inputsOf } from "../../engine/rows/inputs.js";
import { rowRange, take } from "../../storage/take.js";
import type { Located } from "../../storage/tree.js";
import type { AnyFrame, HasRows } from "../../handles/types.js";
import { isValid } from "../../storage/validity.js";
import { interpolateColumns } from "../time/interpolate.js";
import type { Picked, Selection } from "../typing/selection.js";
import { among, changeColumns, overlay, rowsWhere } from "../columns/change.js";
import { clause, requireColumns } from "../columns/clause.js";
import type { FillClause } from "../columns/update-types.js";
import { callOnColumn, withConstant } from "../columns/update.js";
import { isStandIn } from "../../storage/dry-run.js";
import { type Division, groupCount } from "../../engine/statistics/blocks.js";
import { allocate } from "../../storage/memory.js";
import { groupedOf, isGroupBy } from "../grouping/handle.js";
import { computeInGroups } from "../grouping/in-groups.js";
import { type SeriesHost, seriesOf } from "../time/series.js";
import { type GroupFilling, perGroup } from "./in-groups.js";

export interface Filling {
  /**
   * Replaces the nulls in some columns.
   * @example
   * df.fillNulls("age").with(0);
   */
  fillNulls<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): FillClause<T, Picked<T, S>, "fill">;
  /**
   * Replaces the NaNs in some columns. Nulls stay.
   * @example
   * df.fillNaNs("ratio").with(null);
   */
  fillNaNs<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): FillClause<T, Picked<T, S>, "fillNaN">;
  /**
   * Replaces both the nulls and the NaNs in some columns.
   * @example
   * df.fillNA(colsOf("number")).with(0);
   */
  fillNA<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): FillClause<T, Picked<T, S>, "fillNA">;
}

type Verb = keyof Filling;

function gapsOf(verb: Verb, data: Data): Int32Array {
  const { validity, length } = data;
  const nulls = verb !== "fillNaNs";
  if (verb === "fillNulls" || (data.type !== "float" && data.type !== "object")) {
    return nulls && validity ? rowsWhere(length, (i) => !isValid(validity, i)) : new Int32Array(0);
  }
  const { values } = data;
  return rowsWhere(length, (i) => (isValid(validity, i) ? Number.isNaN(values[i]) : nulls));
}

/** Fills each gap with the last value of its group that was passed, going down or up. */
function carried(data: Data, gaps: Int32Array, groups: Division, step: 1 | -1): Data {
  const { length, validity } = data;
  const sources = rowRange(0, length);
  const isGap = among(gaps, length);
  const last = allocate(Int32Array, groupCount(groups)).fill(-1);
  const ids = groups?.ids;
  for (let i = step === 1 ? 0 : length - 1; i >= 0 && i < length; i += step) {
    const group = ids ? ids[i] : 0;
    if (isGap(i)) sources[i] = last[group] < 0 ? i : last[group];
    else if (isValid(validity, i)) last[group] = i;
  }
  return take(data, sources);
}

/** The method for frames and for grouped frames, in which each group is filled from its own rows. */
function filler(verb: Verb): (this: SeriesHost, ...selection: unknown[]) => object {
  return function (...selection) {
    const series = seriesOf(this);
    const { data: root, groups } = series;
    const columns = requireColumns(verb, root, selection);
    const fill = (make: (column: Located, gaps: Int32Array) => Data): AnyFrame =>
      changeColumns(verb, root, columns, (column) => {
        const gaps = gapsOf(verb, column.data);
        return gaps.length === 0 && !isStandIn(column.data) ? column.data : make(column, gaps);
      });
    const carry = (step: 1 | -1): AnyFrame => fill(({ data }, gaps) => carried(data, gaps, groups, step));
    return clause(verb, {
      with(given: unknown): AnyFrame {
        if (typeof given !== "function")
          return fill(({ data }, gaps) => withConstant(verb, data, gaps, given));
        const callback = requireSynchronous(verb, given as RowCallback);
        const cellsAt = (gaps: Int32Array): Data =>
          groups
            ? computeInGroups(verb, { data: root, groups }, callback, gaps)
            : computeColumn(verb, inputsOf(root, gaps), callback);
        return fill(({ data }, gaps) => overlay(verb, data, gaps, cellsAt(gaps)));
      },
      perCol: (callback: (column: unknown) => unknown) =>
        fill((column, gaps) =>
          isGroupBy(this)
            ? overlay(verb, column.data, gaps, perGroup(verb, groupedOf(this), column, gaps, callback))
            : withConstant(verb, column.data, gaps, callOnColumn(verb, column, callback)),
        ),
      forward: () => carry(1),
      backward: () => carry(-1),
      interpolate: (options?: unknown) =>
        interpolateColumns(
          series,
          columns,
          { nulls: verb !== "fillNaNs", nans: verb !== "fillNulls" },
          options,
        ),
    });
  };
}

export const filling: Implementation<Filling> & Implementation<GroupFilling> = {
  fillNulls: filler("fillNulls"),
  fillNaNs: filler("fillNaNs"),
  fillNA: filler("fillNA"),
};
