import { dataOf, framePrototype, wrapFrame } from "../handles/frame.js";
import { addMethods, type Implementation } from "../handles/methods.js";
import type { AnyFrame } from "../handles/types.js";
import { tableReaders } from "../verbs/make/to-data-frame.js";
import { fromForeign } from "./arrow/foreign.js";
import { arrow } from "./arrow/index.js";
import { toTable } from "./arrow/to-table.js";
import type { BinaryWriters } from "./binary-methods.js";
import { excel } from "./excel/index.js";
import { addFormats } from "./formats/format.js";
import { parquet } from "./parquet/index.js";
import { Task } from "./system/task.js";
import { writeAs } from "./formats/write-as.js";

export { fromArrow, readArrow } from "./arrow/index.js";
export { readExcel } from "./excel/index.js";
export { readParquet } from "./parquet/index.js";
export { sql } from "./sql/index.js";
export { readSql } from "./sql/read-sql.js";

const writers: Implementation<BinaryWriters> = {
  toArrow(this: AnyFrame): unknown {
    return toTable(new Task("toArrow", "the frame"), dataOf(this));
  },
  writeArrow(this: AnyFrame, path: string | URL, options: object = {}): Promise<void> {
    return writeAs("writeArrow", "arrow", this, path, options);
  },
  writeParquet(this: AnyFrame, path: string | URL, options: object = {}): Promise<void> {
    return writeAs("writeParquet", "parquet", this, path, options);
  },
  writeExcel(this: AnyFrame, path: string | URL, options: object = {}): Promise<void> {
    return writeAs("writeExcel", "excel", this, path, options);
  },
};

addFormats(arrow, parquet, excel);
addMethods(framePrototype, writers);
tableReaders.push((source) => {
  const data = fromForeign("toDataFrame", source);
  return data && wrapFrame(data);
});
