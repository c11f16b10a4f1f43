import { columnPrototype } from "../core/column.js";
import { framePrototype } from "../core/frame.js";
import { addMethods } from "../core/methods.js";
import { groupByPrototype } from "../grouping/handle.js";
import { pivotPrototype } from "../grouping/pivot-handle.js";
import { textMethods } from "./to-text.js";

export type { DisplayOptions } from "./settings.js";

for (const prototype of [framePrototype, columnPrototype, groupByPrototype, pivotPrototype]) {
  addMethods(prototype, textMethods);
}
