export { columnOf } from "./column-of.js";
export { dataFrameOf } from "./data-frame-of.js";
export { toDataFrame } from "./to-data-frame.js";
