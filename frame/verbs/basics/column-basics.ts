import { groupRows } from "../../engine/keys/groups.js";
import type { Cell } from "../typing/shape.js";
import { requireName } from "../../messages/arguments.js";
import { cellReader, cellsOf } from "../../engine/values/cells.js";
import { locate, wrapColumn } from "../../handles/column.js";
import type { Data } from "../../storage/data.js";
import type { ColumnType } from "../../types/column-type.js";
import { requirePosition } from "./frame-basics.js";
import { wrap } from "../../handles/frame.js";
import type { Implementation } from "../../handles/methods.js";
import { matchingRows } from "../../engine/rows/row-loop.js";
import { computeColumn } from "../../engine/rows/compute-column.js";
import { inputsOf } from "../../engine/rows/inputs.js";
import { take } from "../../storage/take.js";
import type { AnyColumn, ColumnOf, DataColumn, HasCells } from "../../handles/types.js";

interface ColumnProperties {
  readonly name: string;
  /** How the cells are stored: `int`, `float`, `string` and so on. */
  readonly type: ColumnType;
  /** The number of cells, nulls included. */
  readonly length: number;
  readonly nullCount: number;
}

interface ColumnMethods {
  /**
   * The cell at a position, counted from 0. A negative position counts from the end.
   * @example
   * df.age.get(0); // 15
   */
  get<V>(this: HasCells<V>, index: number): V;
  /**
   * All cells, in a new array.
   * @example
   * df.age.toArray(); // [15, null]
   */
  toArray<V>(this: HasCells<V>): V[];
  /**
   * The same as `toArray`, so that a column can be given to `JSON.stringify`.
   * @example
   * JSON.stringify(df.age);
   */
  toJSON<V>(this: HasCells<V>): V[];
  /**
   * A column of the same name, with the callback's result for each cell.
   * @example
   * df.name.map(name => name.length);
   */
  map<V, R>(this: HasCells<V>, callback: (cell: V, index: number) => R): ColumnOf<Cell<R>>;
  /**
   * The cells that pass a test.
   * @example
   * df.age.filter(age => age !== null);
   */
  filter<V, W extends V>(this: HasCells<V>, test: (cell: V, index: number) => cell is W): DataColumn<W>;
  filter<V>(this: HasCells<V>, test: (cell: V, index: number) => unknown): DataColumn<V>;
  /**
   * Each different cell once, in order of first appearance.
   * @example
   * df.city.distinct().toArray();
   */
  distinct<V>(this: HasCells<V>): DataColumn<V>;
  /**
   * The same cells under another name.
   * @example
   * columnOf(1, 2, 3).named("n");
   */
  named<V>(this: HasCells<V>, name: string): DataColumn<V>;
}

export interface ColumnBasics extends ColumnProperties, ColumnMethods {}

type CellCallback = (cell: unknown, index: number) => unknown;

/** A column of the callback's result for each cell. */
export function mapCells(verb: string, data: Data, callback: CellCallback): Data {
  return computeColumn(verb, inputsOf(data), callback);
}

function toArray(this: AnyColumn): unknown[] {
  return cellsOf(locate(this).data);
}

export const columnBasics: Implementation<ColumnMethods & Iterable<unknown>> = {
  get(this: AnyColumn, index: number): unknown {
    return cellReader(locate(this).data)(requirePosition("get", index, this.length));
  },
  toArray,
  toJSON: toArray,
  map(this: AnyColumn, callback: CellCallback): unknown {
    const { data, path } = locate(this);
    return wrap(mapCells("map", data, callback), path);
  },
  filter(this: AnyColumn, test: CellCallback): AnyColumn {
    const { data, path } = locate(this);
    return wrapColumn(take(data, matchingRows("filter", inputsOf(data), test)), path);
  },
  distinct(this: AnyColumn): AnyColumn {
    const { data, path } = locate(this);
    return wrapColumn(take(data, groupRows([data], data.length).firstRows), path);
  },
  named(this: AnyColumn, name: string): AnyColumn {
    return wrapColumn(locate(this).data, [requireName("named", name)]);
  },
  *[Symbol.iterator](this: AnyColumn): IterableIterator<unknown> {
    const read = cellReader(locate(this).data);
    for (let i = 0; i < this.length; i++) yield read(i);
  },
};
