import type { GroupData } from "../../storage/data.js";
import type { Target } from "../formats/format.js";
import type { Pieces } from "../system/replace-file.js";
import { textPieces } from "../system/text-pieces.js";
import { jsonText } from "../../engine/json/json-text.js";
import { isLines, type JsonWriteOptions } from "./options.js";

/** An array with one record to a line, or JSON Lines. */
export function jsonPieces(data: GroupData, options: JsonWriteOptions, { task, extension }: Target): Pieces {
  const record = jsonText(task.verb, data);
  if (isLines(task.verb, extension, options))
    return textPieces(task, "", data.length, (row) => `${record(row)}\n`);
  return textPieces(task, "[", data.length, (row) => `${row > 0 ? "," : ""}\n${record(row)}`, "\n]\n");
}
