import { cellReader } from "../engine/values/cells.js";
import type { Data } from "../storage/data.js";
import { dataFromValues } from "../engine/values/from-values.js";
import { isValid } from "../storage/validity.js";
import type { SchemaConversion } from "./convert-to.js";
import { bestConversion } from "./convert-values.js";
import { faultAt, SHOWN_ROWS } from "./faults.js";
import type { SchemaPlace } from "./walk.js";
import type { Rules } from "./zod-rules.js";
import { firstIssue, validateCell, zodValue } from "./zod-value.js";

/** Gives each cell to a schema that changes values: a transform, a codec, `catch` or `trim`. */
export function runParser(
  job: SchemaConversion,
  place: SchemaPlace,
  { schema, input }: NonNullable<Rules["parser"]>,
): Data {
  const { data, parent } = place;
  const within = parent?.data.type === "group" ? parent.data.validity : null;
  const conversion = bestConversion(job, { ...place, type: input });
  const [converted, original] = [cellReader(conversion.data, "arrays"), cellReader(data, "arrays")];
  const failed = new Set(conversion.failed);
  const issues = new Map<number, string>();
  const results = Array.from({ length: data.length }, (_, i) => {
    if (!isValid(within, i) || issues.size > SHOWN_ROWS) return null;
    // A value that could not be converted goes to zod as it was, so that `catch` replaces it or zod reports it.
    const cell = failed.has(i) ? original(i) : converted(i);
    const verdict = validateCell(job.verb, schema, zodValue(job.descriptor, input, cell));
    if (!verdict.issues) return verdict.value;
    issues.set(i, firstIssue(verdict));
    return null;
  });
  if (issues.size > 0)
    job.faults.push(
      faultAt(place, "the schema refuses some values", [...issues.keys()], (row) => `${issues.get(row)}`),
    );
  return dataFromValues(job.verb, results);
}
