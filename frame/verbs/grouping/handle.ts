import type { GroupData } from "../../storage/data.js";
import type { Path } from "../../storage/tree.js";
import type { Groups } from "../../engine/keys/groups.js";
import { type HandleKind, handleKind } from "./handle-kind.js";
import type { AnyGroupBy } from "./types.js";
import { matcher } from "../../handles/matched-names.js";

/** A frame divided into groups. */
export interface Grouped {
  /** All rows and columns, keys included, in their first order. */
  readonly data: GroupData;
  /** One row for each group. */
  readonly keys: GroupData;
  /** Where the keys are in `data`. */
  readonly keyPaths: readonly Path[];
  /** The names of the keys that are computed. Their paths lead to no column, or to another of that name. */
  readonly computedKeys: readonly string[];
  readonly groups: Groups;
}

export const {
  prototype: groupByPrototype,
  wrap: wrapGroupBy,
  is: isGroupBy,
  stateOf,
}: HandleKind<Grouped, AnyGroupBy> = handleKind("GroupBy");

/** A grouped frame's state, with the property names of schemas that were registered after it was made. */
export function groupedOf(handle: AnyGroupBy): Grouped {
  const grouped = stateOf(handle);
  return { ...grouped, data: matcher.current(grouped.data), keys: matcher.current(grouped.keys) };
}
