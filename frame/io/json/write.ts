import type { GroupData } from "../../storage/data.js";
import type { Target } from "../formats/format.js";
import type { Pieces } from "../system/replace-file.js";
import { textPieces } from "../system/text-pieces.js";
import { jsonWriter } from "../../engine/json/json-text.js";
import type { CellWriter } from "../../engine/text/byte-buffer.js";
import { isLines, type JsonWriteOptions } from "./options.js";

/** An array with one record to a line, or JSON Lines. */
export function jsonPieces(data: GroupData, options: JsonWriteOptions, { task, extension }: Target): Pieces {
  const record = jsonWriter(task.verb, data);
  const line: CellWriter = (out, row) => {
    record(out, row);
    out.text("\n");
  };
  const item: CellWriter = (out, row) => {
    out.text(row > 0 ? ",\n" : "\n");
    record(out, row);
  };
  if (isLines(task.verb, extension, options)) return textPieces(task, "", data.length, line);
  return textPieces(task, "[", data.length, item, "\n]\n");
}
