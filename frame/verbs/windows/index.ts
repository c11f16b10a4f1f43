import { columnPrototype } from "../../handles/column.js";
import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { groupByPrototype } from "../grouping/handle.js";
import { rollingVerb } from "./rolling.js";
import { windowVerbs } from "./verbs.js";

for (const prototype of [columnPrototype, framePrototype, groupByPrototype]) {
  addMethods(prototype, windowVerbs, rollingVerb);
}
