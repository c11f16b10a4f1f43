import type * as arrow from "apache-arrow";
import type { GroupData } from "../../storage/data.js";
import { PANDAS_KEY, TopColumns } from "../stored/pandas-index.js";
import { Place } from "../stored/place.js";
import { MARKS_KEY, marksFromText } from "../stored/storable.js";
import type { Task } from "../system/task.js";
import { lengthOfChunks } from "./chunks.js";
import { fieldsFrom, nameOf } from "./column.js";
import type { ColumnarOptions } from "./types.js";

export function fromBatches(
  task: Task,
  { fields, metadata }: arrow.Schema,
  batches: readonly arrow.RecordBatch[],
  options: ColumnarOptions,
): GroupData {
  const place = new Place(task, options, marksFromText(metadata.get(MARKS_KEY)));
  const top = new TopColumns(place, fields.map(nameOf), options.columns, metadata.get(PANDAS_KEY));
  const filled = batches.map((batch) => batch.data).filter((data) => data.length > 0);
  return top.frame(fieldsFrom(place, fields, filled, top.stored), lengthOfChunks(place, filled));
}
