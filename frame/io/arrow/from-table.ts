import type * as arrow from "apache-arrow";
import type { GroupData } from "../../storage/data.js";
import { chosenColumns } from "../stored/nesting.js";
import { Place } from "../stored/place.js";
import { MARKS_KEY, marksFromText } from "../stored/storable.js";
import type { Task } from "../task.js";
import { groupFrom, nameOf } from "./column.js";
import type { ColumnarOptions } from "./types.js";

export function fromBatches(
  task: Task,
  { fields, metadata }: arrow.Schema,
  batches: readonly arrow.RecordBatch[],
  options: ColumnarOptions,
): GroupData {
  const place = new Place(task, options, marksFromText(metadata.get(MARKS_KEY)));
  const chosen = chosenColumns(task.verb, fields.map(nameOf), options.columns);
  const filled = batches.map((batch) => batch.data).filter((data) => data.length > 0);
  return groupFrom(place, fields, filled, chosen);
}
