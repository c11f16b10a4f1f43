import { isSharedArrayBuffer } from "node:util/types";
import duckdb, { type Vector } from "@duckdb/node-bindings";
import type { Data, FrameData, ListData, StringData } from "../../storage/data.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { allocate } from "../../storage/memory.js";
import { isValid, sliceValidity } from "../../storage/validity.js";
import type { Place } from "../stored/place.js";
import { requireWellFormed } from "../stored/texts.js";
import { writeMicroseconds } from "../stored/times.js";

/** Writes rows `start` up to `end` of a column into a vector of DuckDB. */
export type Filler = (vector: Vector, start: number, end: number) => void;

export function fillerOf(place: Place, data: Data): Filler {
  const fill = valueFiller(place, data);
  return (vector, start, end) => {
    const validity = sliceValidity(data.validity, start, end);
    if (validity) {
      duckdb.vector_ensure_validity_writable(vector);
      copy(duckdb.copy_data_to_vector_validity, vector, validity.subarray(0, (end - start + 7) >> 3));
    }
    fill(vector, start, end);
  };
}

function valueFiller(place: Place, data: Data): Filler {
  switch (data.type) {
    case "group": {
      const fillers = data.columns.map((column, k) => fillerOf(place.child(data.names[k]), column));
      return (vector, start, end) =>
        fillers.forEach((fill, k) => fill(duckdb.struct_vector_get_child(vector, k), start, end));
    }
    case "list":
    case "frame":
      return listFiller(place, data);
    case "string":
      return stringFiller(place, data);
    case "object":
      return (vector, start, end) => {
        for (let i = start; i < end; i++) {
          if (data.values[i])
            duckdb.vector_assign_string_element_len(vector, i - start, data.values[i] as Uint8Array);
        }
      };
    case "date":
      return (vector, start, end) => {
        const days = scratchOf(end - start);
        for (let i = start; i < end; i++) days[i - start] = data.values[i] / MS_PER_DAY;
        copyValues(vector, days);
      };
    case "timestamp":
      return (vector, start, end) => {
        const counts = scratchOf(2 * (end - start));
        writeMicroseconds(data.values.subarray(start, end), counts);
        copyValues(vector, counts);
      };
    case "int":
    case "float":
    case "bigint":
    case "boolean":
      return (vector, start, end) => copyValues(vector, data.values.subarray(start, end));
  }
}

/** Each row of a list is an offset and a length, of 64 bits each. */
function listFiller(place: Place, { offsets, items }: ListData | FrameData): Filler {
  const fillItems = fillerOf(place, items);
  return (vector, start, end) => {
    const entries = scratchOf(4 * (end - start)).fill(0);
    for (let i = start; i < end; i++) {
      entries[4 * (i - start)] = offsets[i] - offsets[start];
      entries[4 * (i - start) + 2] = offsets[i + 1] - offsets[i];
    }
    copyValues(vector, entries);
    const count = offsets[end] - offsets[start];
    duckdb.list_vector_reserve(vector, count);
    duckdb.list_vector_set_size(vector, count);
    if (count > 0) fillItems(duckdb.list_vector_get_child(vector), offsets[start], offsets[end]);
  };
}

/** A string is 16 bytes: its length, then up to 12 bytes of text. Only longer ones need a call each. */
function stringFiller(place: Place, { values, validity, dictionary }: StringData): Filler {
  // The first word is the length plus one, so that zero means not yet encoded.
  const known = allocate(Int32Array, 4 * dictionary.size);
  const knownBytes = Buffer.from(known.buffer);
  const encode = (code: number): number => {
    const text = requireWellFormed(place, dictionary.get(code));
    const length = Buffer.byteLength(text);
    if (length <= 12) knownBytes.write(text, 16 * code + 4);
    return (known[4 * code] = length + 1);
  };
  if (values.length >= dictionary.size * 4) dictionary.strings();
  return (vector, start, end) => {
    const out = scratchOf(4 * (end - start));
    const long: number[] = [];
    for (let i = start, at = 0; i < end; i++, at += 4) {
      const from = 4 * values[i];
      const length = isValid(validity, i) ? (known[from] || encode(values[i])) - 1 : 0;
      if (length > 12) long.push(i);
      out[at] = length > 12 ? 0 : length;
      out[at + 1] = known[from + 1];
      out[at + 2] = known[from + 2];
      out[at + 3] = known[from + 3];
    }
    copyValues(vector, out);
    for (const i of long) duckdb.vector_assign_string_element(vector, i - start, dictionary.get(values[i]));
  };
}

let scratch = new Int32Array(4 * 2048);

function scratchOf(length: number): Int32Array {
  if (length > scratch.length) scratch = allocate(Int32Array, length);
  return scratch.subarray(0, length);
}

function copyValues(vector: Vector, values: ArrayBufferView): void {
  copy(duckdb.copy_data_to_vector, vector, values);
}

function copy(
  into: typeof duckdb.copy_data_to_vector,
  vector: Vector,
  { buffer, byteOffset, byteLength }: ArrayBufferView,
): void {
  // The bindings take no shared memory.
  if (!isSharedArrayBuffer(buffer)) into(vector, 0, buffer, byteOffset, byteLength);
  else into(vector, 0, new Uint8Array(buffer, byteOffset, byteLength).slice().buffer, 0, byteLength);
}
