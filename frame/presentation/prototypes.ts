import { columnPrototype } from "../core/column.js";
import { framePrototype } from "../core/frame.js";
import { groupByPrototype } from "../grouping/handle.js";
import { pivotPrototype } from "../grouping/pivot-handle.js";
import { Formatted } from "./format/formatted.js";

/** The prototypes of all that `viewOf` has a view for. */
export const viewPrototypes: readonly object[] = [
  framePrototype,
  columnPrototype,
  groupByPrototype,
  pivotPrototype,
  Formatted.prototype,
];
