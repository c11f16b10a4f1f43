import { Place } from "../../../io/stored/place.js";
import type { Task } from "../../../io/system/task.js";
import type { GroupData } from "../../../storage/data.js";
import { schemaOf } from "../../../storage/schema-of.js";
import { quoteText } from "../quoting.js";
import type { Field } from "../relation.js";
import { jsonChunks } from "../upload-rows.js";
import { uploadedType } from "./types.js";

/** By default, Trino takes a query of at most a million characters. */
const CHUNK_LENGTH = 400_000;

/** The columns of an uploaded frame. Trino's names are all in lower case, so they are numbered. */
export function uploadedFields(data: GroupData): Field[] {
  return schemaOf(data).map((type, k) => ({
    name: type.name,
    type,
    nativeName: `c${k + 1}`,
    nativeType: type.type === "object" && type.holds.length > 0 ? "varbinary" : uploadedType(type),
  }));
}

/**
 * The rows as SELECTs, at least one, each with the number of rows up to its end. Their values are one JSON text, since
 * Trino takes minutes to plan a long VALUES list.
 */
export function* selectsOf(task: Task, data: GroupData): Generator<[sql: string, done: number]> {
  const fields = uploadedFields(data);
  const texts = fields.map(({ type, nativeName }) => `${nativeName} ${uploadedType(type, true)}`);
  const values = fields.map(
    ({ nativeName: name, nativeType }) =>
      `${nativeType === "varbinary" ? `from_hex(${name})` : `CAST(${name} AS ${nativeType})`} AS ${name}`,
  );
  const select = (json: string): string =>
    `SELECT ${values.join(", ")} FROM UNNEST(CAST(json_parse(${quoteText(json)}) AS array(row(${texts.join(", ")})))) AS cells(${fields.map((field) => field.nativeName).join(", ")})`;
  for (const [json, done] of jsonChunks(new Place(task), data, CHUNK_LENGTH)) yield [select(json), done];
  if (data.length === 0) yield [select("[]"), 0];
}
