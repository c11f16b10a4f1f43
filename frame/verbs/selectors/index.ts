import { framePrototype } from "../../handles/frame.js";
import { addMethods } from "../../handles/methods.js";
import { stringApi } from "./get-column.js";

export { getColumn, getColumnGroup, getFrameColumn, getValue } from "./get-value.js";
export { type ComputedKey, expr } from "./expr.js";
export type { Selector } from "./selector.js";
export * from "./top-level.js";

addMethods(framePrototype, stringApi);
