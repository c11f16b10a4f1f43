import type { SchemaElement } from "hyparquet";
import type { Data, FlatData, ListData, FrameData, ObjectData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless } from "../../storage/object-data.js";
import { isValid } from "../../storage/validity.js";
import type { Place } from "../stored/place.js";

/** Parquet's entries for one column: a row of it, or -1 where something above is null or empty, with their levels. */
export interface Shreds {
  readonly rows: Int32Array;
  /** The rows of the column that these entries cover, with its null rows. */
  readonly start: number;
  readonly end: number;
  /** No entry is -1. */
  readonly complete: boolean;
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  /** The highest levels that there could be. */
  readonly repetition: number;
  readonly definition: number;
}

export interface ShreddedLeaf extends Shreds {
  readonly place: Place;
  readonly path: readonly string[];
  readonly data: FlatData | ObjectData;
}

const STRING = { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } } as const;

const LEAF_TYPES: Record<FlatData["type"], Partial<SchemaElement>> = {
  int: { type: "INT32" },
  float: { type: "DOUBLE" },
  bigint: { type: "INT64" },
  boolean: { type: "BOOLEAN" },
  string: STRING,
  date: { type: "INT32", converted_type: "DATE", logical_type: { type: "DATE" } },
  timestamp: {
    type: "INT64",
    converted_type: "TIMESTAMP_MICROS",
    logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MICROS" },
  },
};

export function leafType(data: FlatData | ObjectData): Partial<SchemaElement> {
  if (data.type !== "object") return LEAF_TYPES[data.type];
  return isTypeless(data) ? { type: "INT32", logical_type: { type: "NULL" } } : { type: "BYTE_ARRAY" };
}

/** A column's part of the schema. Every field is optional, so that files of one shape have one schema. */
export function elementsOf(place: Place, name: string, data: Data): SchemaElement[] {
  const field = { name, repetition_type: "OPTIONAL" } as const;
  if (data.type === "list" || data.type === "frame") {
    return [
      { ...field, num_children: 1, converted_type: "LIST", logical_type: { type: "LIST" } },
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      ...elementsOf(place, "element", data.items),
    ];
  }
  if (data.type !== "group") return [{ ...field, ...leafType(data) }];
  if (data.names.length === 0) {
    throw place.error(
      "is a group or frame with no columns, which Parquet cannot store",
      "Remove it, or write Arrow.",
    );
  }
  const inner = data.names.flatMap((child, k) => elementsOf(place.child(child), child, data.columns[k]));
  return [{ ...field, num_children: data.names.length }, ...inner];
}

/** The leaves of a column, in the order of `elementsOf`. */
export function* shred(
  place: Place,
  path: readonly string[],
  data: Data,
  above: Shreds,
): Generator<ShreddedLeaf> {
  const own = present(data, above);
  if (data.type === "group") {
    for (const [k, name] of data.names.entries())
      yield* shred(place.child(name), [...path, name], data.columns[k], own);
  } else if (data.type === "list" || data.type === "frame") {
    yield* shred(place, [...path, "list", "element"], data.items, expand(data, own));
  } else {
    yield { ...own, place, path, data };
  }
}

function present({ validity }: Data, above: Shreds): Shreds {
  const definition = above.definition + 1;
  if (validity === null && above.complete)
    return { ...above, definitions: allocate(Uint8Array, above.rows.length).fill(definition), definition };
  const rows = validity === null ? above.rows : above.rows.slice();
  const definitions = above.definitions.slice();
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] >= 0 && isValid(validity, rows[i])) definitions[i]++;
    else rows[i] = -1;
  }
  return { ...above, rows, definitions, definition, complete: false };
}

/** An entry for each item. A list without items keeps its one entry. */
function expand({ offsets }: ListData | FrameData, above: Shreds): Shreds {
  const sizeOf = (row: number): number => (row < 0 ? 0 : offsets[row + 1] - offsets[row]);
  const [start, end] = [offsets[above.start], offsets[above.end]];
  let count = end - start;
  for (let i = 0; i < above.rows.length; i++) if (sizeOf(above.rows[i]) === 0) count++;
  const rows = allocate(Int32Array, count);
  const repetitions = allocate(Uint8Array, count).fill(above.repetition + 1);
  const definitions = allocate(Uint8Array, count).fill(above.definition + 1);
  let at = 0;
  for (let i = 0; i < above.rows.length; i++) {
    const row = above.rows[i];
    repetitions[at] = above.repetitions[i];
    const size = sizeOf(row);
    for (let k = 0; k < size; k++) rows[at++] = offsets[row] + k;
    if (size > 0) continue;
    definitions[at] = above.definitions[i];
    rows[at++] = -1;
  }
  return {
    rows,
    start,
    end,
    complete: count === end - start,
    repetitions,
    definitions,
    repetition: above.repetition + 1,
    definition: above.definition + 1,
  };
}
