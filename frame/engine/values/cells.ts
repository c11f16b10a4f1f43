import type { Data, FlatData, FloatData, GroupData, IntData, ObjectData } from "../../storage/data.js";
import { wrapFrame } from "../../handles/frame.js";
import { isTypeless } from "../../storage/object-data.js";
import { isPutOff } from "../../storage/reordered.js";
import { slice } from "../../storage/take.js";
import { isValid } from "../../storage/validity.js";
import { NAMES } from "../../handles/symbols.js";
import { timestampCell } from "./timestamp-cell.js";

export type CellReader = (row: number) => unknown;
export type PlainRow = Record<string, unknown>;

/** How a cell of a frame column comes out: as a frame, or as an array of plain objects. */
export type Frames = "frames" | "arrays";

/** Reads cells as users see them. The path for the column's type is picked once, here. */
export function cellReader(data: Data, frames: Frames = "frames"): CellReader {
  if (data.type === "int") return intReader(data);
  if (data.type === "float") return floatReader(data);
  const read = valueReader(data, frames);
  const { validity } = data;
  return validity === null ? read : (i) => (isValid(validity, i) ? read(i) : null);
}

/** All cells of a column. */
export function cellsOf(data: Data): unknown[] {
  prepareToReadAll(data);
  const read = cellReader(data);
  const cells: unknown[] = [];
  for (let i = 0; i < data.length; i++) cells.push(read(i));
  return cells;
}

/** Decodes the column's strings at once, unless it uses few of them. */
export function prepareToReadAll(data: Data): void {
  if (data.type === "group") data.columns.forEach(prepareToReadAll);
  else if (data.type === "list" || data.type === "frame") prepareToReadAll(data.items);
  else if (data.type === "string" && data.length >= data.dictionary.size / 8) data.dictionary.strings();
}

/** Sets a property whatever its name: plain assignment to `__proto__` would change the prototype. */
export function setField(target: PlainRow, name: string, value: unknown): void {
  if (name !== "__proto__") target[name] = value;
  else Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Makes rows with the given properties, each read from the column at the same place in `columns`. */
export function recordReader(
  names: readonly string[],
  columns: readonly Data[],
  frames: Frames = "frames",
): (row: number) => PlainRow {
  const readers = columns.map((column) => cellReader(column, frames));
  return (i) => {
    const row: PlainRow = {};
    for (let k = 0; k < names.length; k++) setField(row, names[k], readers[k](i));
    return row;
  };
}

/** Makes whole rows: plain objects that share nothing with the frame or with one another. */
export function rowReader(group: GroupData, frames: Frames = "frames"): (row: number) => PlainRow {
  if (!group.columns.some(isPutOff)) return readerOfAll(group, frames);
  // The first row that is asked for may be the only one, as in `sortBy(...).first()`.
  let read = (i: number): PlainRow => {
    read = (next) => (read = readerOfAll(group, frames))(next);
    return readerOfAll(slice(group, i, i + 1), frames)(0);
  };
  return (i) => read(i);
}

function readerOfAll(group: GroupData, frames: Frames): (row: number) => PlainRow {
  const read = recordReader(group.names, group.columns, frames);
  const { names } = group;
  if (!names.properties) return read;
  const pairs = names.properties.flatMap((own, k) => own.map((property) => [property, names[k]]));
  return (i) => {
    const row = read(i);
    // Not enumerable, so that a row still lists each column once.
    for (const [property, name] of pairs) Object.defineProperty(row, property, { value: row[name] });
    return Object.defineProperty(row, NAMES, { value: names });
  };
}

// Closures from one place in the source share what V8 has learnt, so the commonest types each have their own.
function intReader({ values, validity }: IntData): CellReader {
  return (i) => (isValid(validity, i) ? values[i] : null);
}

function floatReader({ values, validity }: FloatData): CellReader {
  return (i) => (isValid(validity, i) ? values[i] : null);
}

function valueReader(data: Data, frames: Frames): CellReader {
  switch (data.type) {
    case "group":
      return rowReader(data, frames);
    case "frame":
    case "list": {
      const { offsets, items } = data;
      if (data.type === "frame" && frames === "frames") {
        return (i) => wrapFrame(slice(data.items, offsets[i], offsets[i + 1]));
      }
      // Arrays that are all empty may be a frame column to the compiler, which then lets code ask for `rowCount`.
      if (frames === "frames" && items.length === 0 && isTypeless(items))
        return () => Object.defineProperty([], "rowCount", { value: 0 });
      const item = cellReader(items, frames);
      return (i) => {
        const list: unknown[] = [];
        for (let at = offsets[i]; at < offsets[i + 1]; at++) list.push(item(at));
        return list;
      };
    }
    default:
      return flatReader(data);
  }
}

// `values` may be a getter, so it is read once.
function flatReader(data: FlatData | ObjectData): CellReader {
  const { values } = data;
  switch (data.type) {
    case "string": {
      const { dictionary } = data;
      return (i) => dictionary.get(values[i] as number);
    }
    case "boolean":
      return (i) => values[i] === 1;
    case "date":
      return (i) => new Date(values[i] as number);
    case "timestamp":
      return (i) => timestampCell(values[i] as number);
    case "int":
    case "float":
    case "bigint":
    case "object":
      return (i) => values[i];
  }
}
