import type { Data, GroupData } from "../../storage/data.js";
import type { Path } from "../../storage/tree.js";
import type { AnyFrame } from "../../handles/types.js";
import type { Groups } from "../../engine/keys/groups.js";
import { type HandleKind, handleKind } from "./handle-kind.js";
import type { AnyPivot } from "./types.js";

/** A frame divided into the cells of a pivot table. */
export interface Pivoted {
  readonly data: GroupData;
  /** Where the row keys and the pivoted columns are in `data`. */
  readonly keyPaths: readonly Path[];
  /** One group for each cell. A cell without rows may be an empty group or none. */
  readonly groups: Groups;
  /**
   * Lays out one value for each group as the table. Cells without rows hold `whenEmpty`, whatever `cells` has for
   * them. A group of values gives a column group for each pivoted value.
   */
  spread(verb: string, cells: Data, whenEmpty?: unknown): AnyFrame;
}

export const {
  prototype: pivotPrototype,
  wrap: wrapPivot,
  is: isPivot,
  stateOf: pivotedOf,
}: HandleKind<Pivoted, AnyPivot> = handleKind("Pivot");
