import type * as arrow from "apache-arrow";
import type { Data, GroupData, ObjectData, StringData, TimeData } from "../../storage/data.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless } from "../../storage/object-data.js";
import { allNull, setValid } from "../../storage/validity.js";
import { wordsOf } from "../stored/integers.js";
import { Place } from "../stored/place.js";
import { MARKS_KEY, marksToText, storable } from "../stored/storable.js";
import { encodeEntries, usedCodes } from "../stored/texts.js";
import { writeMicroseconds } from "../stored/times.js";
import type { Task } from "../system/task.js";
import { blankNulls } from "./blank-nulls.js";
import { arrowLibrary } from "./library.js";

/** A table of one batch. Offsets, bitmaps, and numbers and bigints without nulls are shared with the frame. */
export function toTable(task: Task, frame: GroupData): arrow.Table {
  const { RecordBatch, Schema, Table } = arrowLibrary();
  const { data, marks } = storable(task, frame);
  const rows = toData(new Place(task), data) as arrow.Data<arrow.Struct>;
  const schema = new Schema(
    rows.type.children,
    new Map(marks.size > 0 ? [[MARKS_KEY, marksToText(marks)]] : []),
  );
  return new Table(schema, new RecordBatch(schema, rows));
}

function toData(place: Place, column: Data): arrow.Data {
  const { makeData, Bool, Field, Float64, Int32, Int64, List, Struct } = arrowLibrary();
  const data = blankNulls(column);
  const common = commonOf(data);
  switch (data.type) {
    case "int":
      return makeData({ ...common, type: new Int32(), data: data.values });
    case "float":
      return makeData({ ...common, type: new Float64(), data: data.values });
    case "bigint":
      return makeData({ ...common, type: new Int64(), data: data.values });
    case "boolean":
      return makeData({ ...common, type: new Bool(), data: packBits(data.values) });
    case "date":
    case "timestamp":
      return times(data);
    case "string":
      return strings(place, data);
    case "object":
      return isTypeless(data) ? nulls(data.length) : binary(place, data);
    case "list":
    case "frame": {
      const child = toData(place, data.items);
      const type = new List(new Field("item", child.type, true));
      return makeData({ ...common, type, child, valueOffsets: data.offsets });
    }
    case "group": {
      const children = data.columns.map((column, k) => toData(place.child(data.names[k]), column));
      const type = new Struct(children.map((child, k) => new Field(data.names[k], child.type, true)));
      return makeData({ ...common, type, children });
    }
  }
}

function commonOf({ length, nullCount, validity }: Data): {
  length: number;
  nullCount: number;
  nullBitmap: Uint8Array | null;
} {
  return { length, nullCount, nullBitmap: validity };
}

export function packBits(values: Uint8Array): Uint8Array {
  const bits = allNull(values.length);
  for (let i = 0; i < values.length; i++) if (values[i]) setValid(bits, i);
  return bits;
}

/** The library's writer slices the items of a list, and a slice of nulls forgets their count, which PyArrow checks. */
function nulls(length: number): arrow.Data {
  const { makeData, Null } = arrowLibrary();
  return Object.assign(makeData({ type: new Null(), length }), {
    slice: (_: number, size: number) => nulls(size),
  });
}

function times(data: TimeData): arrow.Data {
  const { makeData, DateDay, TimestampMicrosecond } = arrowLibrary();
  if (data.type === "date") {
    const days = allocate(Int32Array, data.length);
    for (let i = 0; i < days.length; i++) days[i] = data.values[i] / MS_PER_DAY;
    return makeData({ ...commonOf(data), type: new DateDay(), data: days });
  }
  const counts = allocate(BigInt64Array, data.length);
  writeMicroseconds(data.values, wordsOf(counts));
  return makeData({ ...commonOf(data), type: new TimestampMicrosecond("UTC"), data: counts });
}

/** Only the entries in use go out: the dictionary still holds the text of rows that were filtered away. */
function strings(place: Place, data: StringData): arrow.Data {
  const { makeData, Dictionary, Int32, Utf8, Vector } = arrowLibrary();
  const codes = allocate(Int32Array, data.length);
  const { bytes, offsets } = encodeEntries(place, data.dictionary, usedCodes(data, codes));
  const entries = makeData({
    type: new Utf8(),
    length: offsets.length - 1,
    valueOffsets: offsets,
    data: bytes,
  });
  const type = new Dictionary(entries.type, new Int32());
  return makeData({ ...commonOf(data), type, data: codes, dictionary: new Vector([entries]) });
}

function binary(place: Place, data: ObjectData): arrow.Data {
  const { makeData, Binary } = arrowLibrary();
  const cells = data.values as readonly (Uint8Array | null)[];
  const valueOffsets = allocate(Int32Array, cells.length + 1);
  let size = 0;
  cells.forEach((cell, i) => (valueOffsets[i + 1] = size += cell?.length ?? 0));
  if (size >= 2 ** 31) throw place.error("holds more than 2 GB of bytes", "Write fewer rows at a time.");
  const bytes = Buffer.concat(cells.filter((cell) => cell !== null));
  return makeData({ ...commonOf(data), type: new Binary(), valueOffsets, data: bytes });
}
