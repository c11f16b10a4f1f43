import { columnPrototype } from "../../handles/column.js";
import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { columnBasics } from "../../verbs/basics/column-basics.js";
import { frameBasics } from "../../verbs/basics/frame-basics.js";
import { groupByPrototype } from "../../verbs/grouping/handle.js";
import { lazyColumns, lazyGroups, lazyPrototype } from "../handle.js";
import { refuseEager } from "./absent.js";
import { asofVerbs } from "./asof-join.js";
import { cellVerbs, fillVerbs } from "./cells.js";
import { columnVerbs } from "./columns.js";
import { describeVerbs } from "./describe.js";
import { explodeVerbs } from "./explode.js";
import { groupingVerbs, groupVerbs } from "./groups.js";
import { joinVerbs } from "./joins.js";
import { addFrameVerbs, addGroupVerbs, addSharedVerbs, methodsOf } from "./methods.js";
import { pivotVerbs } from "./pivot.js";
import { resampleVerbs } from "./resample.js";
import { rowVerbs } from "./rows.js";
import { columnStatistics, frameStatistics, groupStatistics } from "./statistics.js";
import { windowVerbs } from "./windows.js";

[
  columnVerbs,
  cellVerbs,
  rowVerbs,
  explodeVerbs,
  joinVerbs,
  asofVerbs,
  groupingVerbs,
  frameStatistics,
  describeVerbs,
].forEach(addFrameVerbs);
[groupVerbs, groupStatistics].forEach(addGroupVerbs);
[fillVerbs, windowVerbs, resampleVerbs, pivotVerbs].forEach(addSharedVerbs);
addMethods(lazyColumns.prototype, methodsOf(columnStatistics, lazyColumns.stateOf));

// A method that is added to a lazy prototype later takes the place of its refusal.
refuseEager(lazyPrototype, "a lazy frame", framePrototype, frameBasics);
refuseEager(lazyGroups.prototype, "a grouped lazy frame", groupByPrototype);
refuseEager(lazyColumns.prototype, "a lazy column", columnPrototype, columnBasics);
