import { framePrototype } from "../../handles/frame.js";
import { addMethods, type Implementation } from "../../handles/methods.js";
import { groupByPrototype } from "../grouping/handle.js";
import { asofJoin } from "./asof-join.js";
import { complete } from "./complete.js";
import { interpolate } from "./interpolate.js";
import type { TimeVerbs } from "./methods.js";
import { resample } from "./resample.js";

export { dt } from "../../time/dt.js";
export type { TimeSpan } from "../../time/duration.js";
export type { Resampled } from "./types.js";

const timeVerbs: Implementation<TimeVerbs> = { resample, complete, interpolate, asofJoin };

for (const prototype of [framePrototype, groupByPrototype]) addMethods(prototype, timeVerbs);
