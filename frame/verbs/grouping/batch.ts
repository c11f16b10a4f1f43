import { cellReader, type CellReader } from "../../engine/values/cells.js";
import { columnPrototype } from "../../handles/column.js";
import type { Data } from "../../storage/data.js";
import type { ColumnType } from "../../types/column-type.js";
import { DATA, PATH } from "../../handles/symbols.js";
import { slice, take } from "../../storage/take.js";
import type { Path } from "../../storage/tree.js";
import type { AnyColumn } from "../../handles/types.js";
import type { Groups } from "../../engine/keys/groups.js";

/** Computes one value for each group, from the whole column. */
export type AllGroups = (whole: Data, groups: Groups) => Data;

/** More kinds of result than this mean that the arguments vary by group, and then sharing would be quadratic. */
const MOST_SHARED = 24;

/** One column of a grouped frame, with the results that its groups share during one call of `aggregate`. */
export class SharedColumn {
  readonly type: ColumnType;
  readonly #keys: string[] = [];
  readonly #results: CellReader[] = [];
  /** One gather for all groups costs far less than an array for each. */
  #inGroupOrder: Data | undefined;

  constructor(
    readonly whole: Data,
    readonly path: Path,
    readonly groups: Groups,
  ) {
    this.type = whole.type;
  }

  at(group: number): AnyColumn {
    return new GroupColumn(this, group) as unknown as AnyColumn;
  }

  result(key: string, compute: AllGroups): CellReader | undefined {
    const keys = this.#keys;
    for (let k = 0; k < keys.length; k++) if (keys[k] === key) return this.#results[k];
    if (keys.length === MOST_SHARED) return undefined;
    this.#results.push(cellReader(compute(this.whole, this.groups)));
    return this.#results[keys.push(key) - 1];
  }

  rowsOf(group: number): Data {
    const { offsets, rows } = this.groups.layout;
    return slice((this.#inGroupOrder ??= take(this.whole, rows)), offsets[group], offsets[group + 1]);
  }
}

/** A column of one group. Its cells are gathered only if something needs them. */
class GroupColumn {
  // Declared, not defined, and with no base constructor: V8 then makes the object inline.
  declare readonly shared: SharedColumn;
  declare readonly group: number;
  declare private gathered: Data | undefined;

  constructor(shared: SharedColumn, group: number) {
    this.shared = shared;
    this.group = group;
    this.gathered = undefined;
  }

  get [DATA](): Data {
    return (this.gathered ??= this.shared.rowsOf(this.group));
  }

  get [PATH](): Path {
    return this.shared.path;
  }

  get name(): string {
    return this.shared.path.at(-1)!;
  }

  get type(): ColumnType {
    return this.shared.type;
  }

  get length(): number {
    return this.shared.groups.sizes[this.group];
  }
}
Object.setPrototypeOf(GroupColumn.prototype, columnPrototype);

/**
 * Answers `g.age.mean()` inside `aggregate` from one pass over the whole column, made when the first group asks.
 * `key` names the statistic with its arguments. Gives `undefined` if the column has to be computed on its own.
 */
export function batched(column: AnyColumn, key: string, compute: AllGroups): unknown {
  return column instanceof GroupColumn ? column.shared.result(key, compute)?.(column.group) : undefined;
}
