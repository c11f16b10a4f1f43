import type { GroupData } from "../core/data.js";
import type { Path } from "../core/tree.js";
import type { Groups } from "../keys/groups.js";
import type { AnyGroupBy } from "./types.js";

/** A frame divided into groups. */
export interface Grouped {
  /** All rows and columns, keys included, in their first order. */
  readonly data: GroupData;
  /** One row for each group. */
  readonly keys: GroupData;
  /** Where the keys are in `data`. */
  readonly keyPaths: readonly Path[];
  readonly groups: Groups;
}

class GroupBy {
  readonly #grouped: Grouped;

  constructor(grouped: Grouped) {
    this.#grouped = grouped;
  }

  static stateOf(handle: GroupBy): Grouped {
    return handle.#grouped;
  }
}

/** Where the methods of every grouped frame live. */
export const groupByPrototype: object = GroupBy.prototype;

export function wrapGroupBy(grouped: Grouped): AnyGroupBy {
  return new GroupBy(grouped) as unknown as AnyGroupBy;
}

export function isGroupBy(value: unknown): value is AnyGroupBy {
  return value instanceof GroupBy;
}

export function groupedOf(handle: AnyGroupBy): Grouped {
  return GroupBy.stateOf(handle as unknown as GroupBy);
}
