import { columnPrototype } from "../../handles/column.js";
import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { groupByPrototype } from "../grouping/handle.js";
import { pivotPrototype } from "../grouping/pivot-handle.js";
import { columnBy, frameBy, tableBy } from "./by.js";
import { columnCorr, frameCorr, tableCorr } from "./corr.js";
import { columnDescribe, frameDescribe, groupDescribe } from "./describe.js";
import { frameOf, tableOf } from "./of.js";
import { columnStatistics } from "./on-column.js";
import { frameStatistics } from "./on-frame.js";
import { tableStatistics } from "./on-groups.js";

addMethods(columnPrototype, columnStatistics, columnBy, columnCorr, columnDescribe);
addMethods(framePrototype, frameStatistics, frameBy, frameOf, frameCorr, frameDescribe);
addMethods(groupByPrototype, tableStatistics, tableBy, tableOf, tableCorr, groupDescribe);
addMethods(pivotPrototype, tableStatistics, tableBy, tableOf, tableCorr);
