import { rowsWhere } from "../columns/change.js";
import { clause, requireColumns } from "../columns/clause.js";
import { toText } from "../columns/convert-text.js";
import { insertColumns } from "../columns/place.js";
import { requireName } from "../../messages/arguments.js";
import { cellReader, prepareToReadAll } from "../../engine/values/cells.js";
import { type Data, groupData, type GroupData, intData, type IntData } from "../../storage/data.js";
import { callbackError, showPath } from "../../messages/error.js";
import { dataOf, wrapFrame } from "../../handles/frame.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import type { Implementation } from "../../handles/methods.js";
import { synchronous } from "../../engine/rows/synchronous.js";
import { take } from "../../storage/take.js";
import { childrenOf, type Located, withoutColumns, type NamedData } from "../../storage/tree.js";
import type { AnyFrame, HasRows } from "../../handles/types.js";
import { isValid } from "../../storage/validity.js";
import type { Without } from "../typing/edits.js";
import type { Picked, Selection } from "../typing/selection.js";
import type { Cell, Resolved } from "../typing/shape.js";
import { explodeLists, requireNested } from "./explode.js";
import type { GatherClause } from "./gather-types.js";
import { distinctNames, stack } from "./stack.js";

export interface Gathering {
  /**
   * Turns columns into rows of a name and a value: from wide to long, the reverse of `pivot`.
   * @example
   * df.gather("jan", "feb", "mar").into("month", "sales");
   */
  gather<T, const S extends readonly Selection<T, S>[]>(
    this: HasRows<T>,
    ...columns: S
  ): GatherClause<
    Without<T, Picked<T, S>>,
    string,
    T extends unknown ? Resolved<Cell<Picked<T, S>["value"]>> : never
  >;
}

/** The values so far. Each comes from a place as `stack` counts them, and `keys` has one key for each old column. */
interface Gathered {
  readonly keys: Data;
  readonly values: Data;
  readonly places: Int32Array;
}

type Callback = (value: unknown) => unknown;

function mapEach(data: Data, callback: Callback, placeOf: (at: number) => string): unknown[] {
  const call = synchronous("gather", callback);
  prepareToReadAll(data);
  const read = cellReader(data);
  const results: unknown[] = [];
  try {
    while (results.length < data.length) results.push(call(read(results.length)));
  } catch (error) {
    throw callbackError("gather", placeOf(results.length), error);
  }
  return results;
}

function gatherClause(root: GroupData, columns: readonly Located[], state: Gathered): object {
  const { keys, values, places } = state;
  const { length } = root;
  const next = (change: Partial<Gathered>): object => gatherClause(root, columns, { ...state, ...change });
  const keep = (test: (at: number) => boolean): object => {
    const kept = rowsWhere(values.length, test);
    return next({ values: take(values, kept), places: kept.map((at) => places[at]) });
  };
  const columnOf = (k: number): string => `column ${showPath(columns[k].path)}`;
  const ofValues = (callback: Callback): unknown[] =>
    mapEach(
      values,
      callback,
      (at) => `row ${places[at] % length} of ${columnOf(Math.floor(places[at] / length))}`,
    );
  const keyColumn = (name: unknown): NamedData => ({
    name: requireName("gather", name),
    data: take(
      keys,
      places.map((place) => place / length),
    ),
  });
  const valueColumn = (name: unknown): NamedData => ({ name: requireName("gather", name), data: values });
  const finish = (...added: NamedData[]): AnyFrame => {
    const rest = withoutColumns(
      root,
      columns.map(({ path }) => path),
    );
    return wrapFrame(
      insertColumns(
        "gather",
        take(
          rest,
          places.map((place) => place % length),
        ),
        [],
        added,
      ),
    );
  };
  return clause("gather", {
    into: (key: unknown, value: unknown) => finish(keyColumn(key), valueColumn(value)),
    keysInto: (key: unknown) => finish(keyColumn(key)),
    valuesInto: (value: unknown) => finish(valueColumn(value)),
    where(test: Callback): object {
      const passed = ofValues(test);
      return keep((at) => Boolean(passed[at]));
    },
    notNull: () => keep((at) => isValid(values.validity, at)),
    mapKeys: (callback: Callback) =>
      next({ keys: dataFromValues("gather", mapEach(keys, callback, columnOf)) }),
    mapValues: (callback: Callback) => next({ values: dataFromValues("gather", ofValues(callback)) }),
    explodeLists(): object {
      const pairs = groupData(["value", "place"], [values, intData(places)], values.length);
      const [value] = childrenOf(pairs);
      const lists = requireNested("gather", value, "Every gathered column must hold lists.");
      const [items, from] = explodeLists("gather", pairs, [value], [lists], {}).columns;
      return next({ values: items, places: (from as IntData).values });
    },
  });
}

export const gathering: Implementation<Gathering> = {
  gather(this: AnyFrame, ...selection: unknown[]): object {
    const root = dataOf(this);
    const columns = requireColumns("gather", root, selection);
    const { cells, order } = stack(
      "gather",
      columns.map(({ data }) => data),
      root.length,
    );
    const keys = toText(dataFromValues("gather", distinctNames(columns)));
    return gatherClause(root, columns, { keys, values: take(cells, order), places: order });
  },
};
