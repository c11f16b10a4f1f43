import { columnPrototype } from "../core/column.js";
import { framePrototype } from "../core/frame.js";
import { addMethods } from "../core/methods.js";
import { groupByPrototype } from "../grouping/handle.js";
import { rollingVerb } from "./rolling.js";
import { windowVerbs } from "./verbs.js";

for (const prototype of [columnPrototype, framePrototype, groupByPrototype]) {
  addMethods(prototype, windowVerbs, rollingVerb);
}
