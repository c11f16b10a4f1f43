import { columnBasics } from "./core/column-basics.js";
import { columnPrototype } from "./core/column.js";
import { frameBasics } from "./core/frame-basics.js";
import { framePrototype, sealFrameMethods } from "./core/frame.js";
import { addMethods } from "./core/methods.js";

export { TypeframeError } from "./core/error.js";
export type { ColumnType } from "./core/data.js";
export type { ColumnSchema, Schema, TypeSchema } from "./core/schema.js";
export type { DataColumn, DataFrame, FrameExtensions, Row } from "./core/types.js";
export type { Untyped } from "./typing/shape.js";

// Each family of verbs puts its own methods on the prototypes as it loads.
export * from "./make/index.js";
export * from "./selectors/index.js";
export * from "./rows/index.js";
export * from "./columns/index.js";
export * from "./nesting/index.js";
export * from "./grouping/index.js";
export * from "./joins/index.js";
export * from "./windows/index.js";
export * from "./statistics/index.js";
export * from "./io/index.js";
export * from "./schemas/index.js";
export * from "./presentation/index.js";

addMethods(framePrototype, frameBasics);
addMethods(columnPrototype, columnBasics);
sealFrameMethods();
