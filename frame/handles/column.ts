import type { Data } from "../storage/data.js";
import type { ColumnType } from "../types/column-type.js";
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

export function wrapColumn(data: Data, path: Path): AnyColumn {
  return new ColumnHandle(data, path) as unknown as AnyColumn;
}

export function isColumn(value: unknown): value is AnyColumn {
  return value instanceof ColumnHandle;
}

/** The storage, name and path of a column or a column group. */
export function locate(column: AnyColumn | AnyFrame): Located {
  const { [DATA]: data, [PATH]: path } = column as unknown as ColumnHandle;
  return { name: path.at(-1) ?? "", path, data };
}
