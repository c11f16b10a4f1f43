import type { Data } from "../../storage/data.js";
import { dataOf } from "../../handles/frame.js";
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

/** Fills each gap with the last value that was passed, going down or up. */
function carried(data: Data, gaps: Int32Array, step: 1 | -1): Data {
  const sources = rowRange(0, data.length);
  const isGap = among(gaps, data.length);
  let last = -1;
  for (let i = step === 1 ? 0 : data.length - 1; i >= 0 && i < data.length; i += step) {
    if (isGap(i)) sources[i] = last < 0 ? i : last;
    else if (isValid(data.validity, i)) last = i;
  }
  return take(data, sources);
}

function filler(verb: Verb): (this: AnyFrame, ...selection: unknown[]) => object {
  return function (...selection) {
    const root = dataOf(this);
    const columns = requireColumns(verb, root, selection);
    const fill = (make: (column: Located, gaps: Int32Array) => Data): AnyFrame =>
      changeColumns(verb, root, columns, (column) => {
        const gaps = gapsOf(verb, column.data);
        return gaps.length === 0 && !isStandIn(column.data) ? column.data : make(column, gaps);
      });
    const carry = (step: 1 | -1): AnyFrame => fill(({ data }, gaps) => carried(data, gaps, step));
    return clause(verb, {
      with(given: unknown): AnyFrame {
        if (typeof given !== "function")
          return fill(({ data }, gaps) => withConstant(verb, data, gaps, given));
        const callback = requireSynchronous(verb, given as RowCallback);
        return fill(({ data }, gaps) =>
          overlay(verb, data, gaps, computeColumn(verb, inputsOf(root, gaps), callback)),
        );
      },
      perCol: (callback: (column: unknown) => unknown) =>
        fill((column, gaps) => withConstant(verb, column.data, gaps, callOnColumn(verb, column, callback))),
      forward: () => carry(1),
      backward: () => carry(-1),
      interpolate: (options?: unknown) =>
        interpolateColumns(
          { data: root, groups: null },
          columns,
          { nulls: verb !== "fillNaNs", nans: verb !== "fillNulls" },
          options,
        ),
    });
  };
}

export const filling: Implementation<Filling> = {
  fillNulls: filler("fillNulls"),
  fillNaNs: filler("fillNaNs"),
  fillNA: filler("fillNA"),
};
