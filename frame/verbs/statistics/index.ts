import { columnPrototype } from "../../handles/column.js";
import { framePrototype } from "../../handles/frame.js";
import { addMethods, type Implementation } from "../../handles/methods.js";
import { groupByPrototype } from "../grouping/handle.js";
import { pivotPrototype } from "../grouping/pivot-handle.js";
import { columnBy, frameBy, tableBy } from "./by.js";
import { columnCells } from "./column-cells.js";
import { columnDescribe, frameDescribe, groupDescribe } from "./describe.js";
import { statisticOfFrame, statisticOfTable } from "./of.js";
import { columnStatistics } from "./on-column.js";
import { frameStatistics } from "./on-frame.js";
import { tableStatistics } from "./on-groups.js";
import type { ColumnStatistics, FrameStatistics, GroupStatistics, PivotStatistics } from "./methods.js";
import { frameMode, tableSimple } from "./simple.js";
import { columnPairs, framePairs, tablePairs } from "./two-columns.js";

const onColumns: Implementation<ColumnStatistics> = {
  ...columnStatistics,
  ...columnBy,
  ...columnCells,
  ...columnPairs,
  ...columnDescribe,
};
const onFrames: Implementation<FrameStatistics> = {
  ...frameStatistics,
  ...frameBy,
  ...statisticOfFrame,
  ...frameMode,
  ...framePairs,
  ...frameDescribe,
};
const onPivots: Implementation<PivotStatistics> = {
  ...tableStatistics,
  ...tableBy,
  ...statisticOfTable,
  ...tableSimple,
  ...tablePairs,
};
const onGroups: Implementation<GroupStatistics> = { ...onPivots, ...groupDescribe };

addMethods(columnPrototype, onColumns);
addMethods(framePrototype, onFrames);
addMethods(groupByPrototype, onGroups);
addMethods(pivotPrototype, onPivots);
