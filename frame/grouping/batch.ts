import { cellReader, type CellReader } from "../core/cells.js";
import { ColumnHandle } from "../core/column.js";
import type { Data } from "../core/data.js";
import { DATA } from "../core/symbols.js";
import { take } from "../core/take.js";
import type { Path } from "../core/tree.js";
import type { AnyColumn } from "../core/types.js";
import type { Groups } from "../keys/groups.js";

/** Computes one value for each group, from the whole column. */
export type AllGroups = (whole: Data, groups: Groups) => Data;

/** More kinds of result than this mean that the arguments vary by group, and then sharing would be quadratic. */
const MOST_SHARED = 24;

/** One column of a grouped frame, with the results that its groups share during one call of `aggregate`. */
export class SharedColumn {
  readonly #results: Map<string, CellReader> = new Map();

  constructor(
    readonly whole: Data,
    readonly path: Path,
    readonly groups: Groups,
  ) {}

  result(key: string, compute: AllGroups): CellReader | undefined {
    let read = this.#results.get(key);
    if (read === undefined && this.#results.size < MOST_SHARED) {
      this.#results.set(key, (read = cellReader(compute(this.whole, this.groups))));
    }
    return read;
  }

  rowsOf(group: number): Data {
    const { offsets, rows } = this.groups.layout;
    return take(this.whole, rows.subarray(offsets[group], offsets[group + 1]));
  }
}

/** A column of one group. Its cells are gathered only if something needs them. */
export class GroupColumn extends ColumnHandle {
  readonly #shared: SharedColumn;
  readonly #group: number;
  #data: Data | undefined;

  constructor(shared: SharedColumn, group: number) {
    super(shared.whole, shared.path);
    this.#shared = shared;
    this.#group = group;
  }

  override get [DATA](): Data {
    return (this.#data ??= this.#shared.rowsOf(this.#group));
  }

  override get length(): number {
    return this.#shared.groups.sizes[this.#group];
  }

  static batched(column: object, key: string, compute: AllGroups): unknown {
    return #shared in column ? column.#shared.result(key, compute)?.(column.#group) : undefined;
  }
}

/**
 * Answers `g.age.mean()` inside `aggregate` from one pass over the whole column, made when the first group asks.
 * `key` names the statistic with its arguments. Gives `undefined` if the column has to be computed on its own.
 */
export function batched(column: AnyColumn, key: string, compute: AllGroups): unknown {
  return GroupColumn.batched(column, key, compute);
}
