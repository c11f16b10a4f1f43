import type { Data } from "../storage/data.js";
import type { ColumnType } from "../types/column-type.js";
import { isTypeless } from "../storage/object-data.js";
import { DATA, PATH } from "./symbols.js";
import type { Located, Path } from "../storage/tree.js";
import type { AnyColumn, AnyFrame } from "./types.js";

/** What a `DataColumn` is at run time. */
export class ColumnHandle {
  readonly #data: Data;
  readonly #path: Path;

  constructor(data: Data, path: Path) {
    this.#data = data;
    this.#path = path;
  }

  get [DATA](): Data {
    return this.#data;
  }

  get [PATH](): Path {
    return this.#path;
  }

  get name(): string {
    return this.#path.at(-1) ?? "";
  }

  get type(): ColumnType {
    return this.#data.type;
  }

  get length(): number {
    return this[DATA].length;
  }

  get nullCount(): number {
    return this[DATA].nullCount;
  }
}
Object.defineProperty(ColumnHandle, "name", { value: "DataColumn" });

/** Where the methods of every column live. */
export const columnPrototype: object = ColumnHandle.prototype;

/** A column of only nulls may be a group to the compiler. So that `df.address.city` works, any other name is such a column too. */
const typelessPrototype: object = new Proxy(Object.create(columnPrototype) as object, {
  get(target, name, column: ColumnHandle): unknown {
    if (typeof name === "symbol" || name in target || !(column instanceof ColumnHandle))
      return Reflect.get(target, name, column);
    return name === "rowCount" ? column.length : wrapColumn(column[DATA], [...column[PATH], name]);
  },
});

export function wrapColumn(data: Data, path: Path): AnyColumn {
  const column = new ColumnHandle(data, path) as unknown as AnyColumn;
  return isTypeless(data) ? Object.setPrototypeOf(column, typelessPrototype) : column;
}

export function isColumn(value: unknown): value is AnyColumn {
  return value instanceof ColumnHandle;
}

/** The storage, name and path of a column or a column group. */
export function locate(column: AnyColumn | AnyFrame): Located {
  const { [DATA]: data, [PATH]: path } = column as unknown as ColumnHandle;
  return { name: path.at(-1) ?? "", path, data };
}
