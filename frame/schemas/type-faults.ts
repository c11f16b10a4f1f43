import type { GroupData } from "../storage/data.js";
import { schemaOf, typeSchemaOf } from "../storage/schema-of.js";
import type { Descriptor } from "./descriptor.js";
import { failingRows } from "./failing-rows.js";
import { type SchemaFault, faultAt, nullRows, SHOWN_ROWS } from "./faults.js";
import { admits, explainMismatch, type Mismatch, mismatches, typeMismatches } from "./mismatches.js";
import { type SchemaPlace, placesOf, rootPlace } from "./walk.js";

/** The columns of the wrong type. Rows are read only to show examples from a column that is wrong. */
export function typeFaults(
  descriptor: Descriptor,
  data: GroupData,
  found: readonly Mismatch[] = [...mismatches(descriptor, schemaOf(data))],
): SchemaFault[] {
  if (found.length === 0) return [];
  // A list and its items share a path. The innermost comes first.
  const places = new Map<string, SchemaPlace[]>();
  for (const place of placesOf(descriptor, rootPlace(descriptor, data))) {
    const key = JSON.stringify(place.path);
    places.set(key, [...(places.get(key) ?? []), place]);
  }
  return found.map((mismatch) => {
    const { path, problem } = mismatch;
    const text = explainMismatch(mismatch);
    for (const place of problem === "type" || problem === "nulls"
      ? (places.get(JSON.stringify(path)) ?? [])
      : []) {
      const wrong = wrongRows(descriptor, place);
      const rows = wrong.length > 0 || place.type.nullable ? wrong : nullRows(place);
      if (rows.length > 0) return faultAt(place, text, rows);
    }
    return { path, text };
  });
}

function wrongRows(descriptor: Descriptor, { type, data, path }: SchemaPlace): number[] {
  if (type.kind === data.type) return [];
  if (typeMismatches(descriptor, type, { ...typeSchemaOf(data), nullable: false }, path).next().done)
    return [];
  return failingRows(
    data,
    (value) => admits(type, value instanceof Date ? "Date" : typeof value),
    SHOWN_ROWS + 1,
  );
}
