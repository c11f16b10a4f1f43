import { columnBasics } from "./verbs/basics/column-basics.js";
import { columnPrototype } from "./handles/column.js";
import { frameBasics } from "./verbs/basics/frame-basics.js";
import { framePrototype, sealFrameMethods } from "./handles/frame.js";
import { addMethods } from "./handles/methods.js";

export { TypeframeError } from "./messages/error.js";
export type { ColumnType } from "./types/column-type.js";
export type { ColumnSchema, Schema, TypeSchema } from "./types/schema.js";
export type { DataColumn, DataFrame, FrameExtensions, Row } from "./handles/types.js";
export type { Untyped } from "./verbs/typing/shape.js";

// Each family of verbs puts its own methods on the prototypes as it loads.
export * from "./verbs/make/index.js";
export * from "./verbs/selectors/index.js";
export * from "./verbs/rows/index.js";
export * from "./verbs/columns/index.js";
export * from "./verbs/filling/index.js";
export * from "./verbs/nesting/index.js";
export * from "./verbs/grouping/index.js";
export * from "./verbs/joins/index.js";
export * from "./verbs/windows/index.js";
export * from "./verbs/time/index.js";
export * from "./verbs/statistics/index.js";
export * from "./verbs/bins/index.js";
export * from "./io/index.js";
export * from "./schemas/index.js";
export * from "./presentation/index.js";
export * from "./lazy/index.js";
export * from "./lazy/entry/index.js";
import "./lazy/verbs/index.js";

addMethods(framePrototype, frameBasics);
addMethods(columnPrototype, columnBasics);
sealFrameMethods();
