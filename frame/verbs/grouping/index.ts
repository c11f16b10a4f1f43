import { columnPrototype } from "../../handles/column.js";
import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { aggregateVerbs } from "./aggregate.js";
import { groupByVerbs } from "./group-by.js";
import { groupByPrototype } from "./handle.js";
import { pivotPrototype } from "./pivot-handle.js";
import { framePivotVerbs, groupPivotVerbs, pivotVerbs } from "./pivot.js";
import { columnValueCounts, valueCountsVerbs } from "./value-counts.js";
import { wholeGroupVerbs } from "./whole-groups.js";
import { withinGroupVerbs } from "./within-groups.js";

export type { GroupBy, GroupFrame, Pivot } from "./types.js";

addMethods(framePrototype, groupByVerbs, framePivotVerbs, valueCountsVerbs);
addMethods(columnPrototype, columnValueCounts);
addMethods(groupByPrototype, aggregateVerbs, wholeGroupVerbs, withinGroupVerbs, groupPivotVerbs);
addMethods(pivotPrototype, pivotVerbs);
