import type { GroupByVerbs } from "./group-by.js";
import type { FramePivotVerbs } from "./pivot.js";
import type { ValueCountsVerbs } from "./value-counts.js";

export interface GroupingVerbs extends GroupByVerbs, FramePivotVerbs, ValueCountsVerbs {}
