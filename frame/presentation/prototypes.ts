import { columnPrototype } from "../handles/column.js";
import { framePrototype } from "../handles/frame.js";
import { groupByPrototype } from "../verbs/grouping/handle.js";
import { pivotPrototype } from "../verbs/grouping/pivot-handle.js";
import { Formatted } from "./format/formatted.js";

/** The prototypes of every kind of value that `tableViewOf` accepts. */
export const viewPrototypes: readonly object[] = [
  framePrototype,
  columnPrototype,
  groupByPrototype,
  pivotPrototype,
  Formatted.prototype,
];
