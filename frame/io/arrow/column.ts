import type * as arrow from "apache-arrow";
import { cellsOf } from "../../engine/values/cells.js";
import { type Data, stringData } from "../../storage/data.js";
import { MAX_DEPTH } from "../../engine/values/from-nested.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { allocate } from "../../storage/memory.js";
import { nullData } from "../../storage/object-data.js";
import { takeOrNull } from "../../storage/take.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { extensionOf, fromExtension } from "../stored/extensions.js";
import { fromList, fromStruct } from "../stored/nesting.js";
import { Place } from "../stored/place.js";
import { type Chunks, lengthOfChunks, offsetsOf, requireSound, validityOfChunks } from "./chunks.js";
import { flatArrowColumn, integerColumn } from "./flat-column.js";
import { TypeId } from "./type-ids.js";

/** Converts all chunks at once, so that a type that depends on the values is chosen by the whole column. */
function columnFrom(place: Place, field: arrow.Field, chunks: Chunks, depth: number): Data {
  const stored = storedColumn(place, field, chunks, depth);
  // A dictionary's entries have been through this already.
  const isDictionary = ((field.type as arrow.DataType).typeId as number) === TypeId.Dictionary;
  return isDictionary ? stored : fromExtension(place, extensionOf(field.metadata), stored);
}

function storedColumn(place: Place, field: arrow.Field, chunks: Chunks, depth: number): Data {
  if (depth > MAX_DEPTH) throw place.error(`nests more than ${MAX_DEPTH} levels deep`);
  const type = field.type as arrow.DataType;
  const id: number = type.typeId;
  if (id === TypeId.Null) return nullData(lengthOfChunks(place, chunks));
  if (id === TypeId.Union) return unionFrom(place, type as arrow.Union, chunks, depth);
  const validity = validityOfChunks(place, chunks);
  switch (id) {
    case TypeId.Struct: {
      const columns = fieldsFrom(place, type.children, chunks, [...type.children.keys()], depth);
      return fromStruct(place, type.children.map(nameOf), columns, lengthOfChunks(place, chunks), validity);
    }
    case TypeId.List:
    case TypeId.LargeList:
    case TypeId.FixedSizeList:
    case TypeId.Map:
      return listFrom(place, type, chunks, validity, depth);
    case TypeId.Dictionary:
      return decode(place, field, chunks, validity, depth);
    default:
      return flatArrowColumn(place, field, chunks, validity);
  }
}

/** The library reads an empty name as none. */
export function nameOf(field: arrow.Field): string {
  return field.name ?? "";
}

/** The `chosen` fields of a struct, or of a table's batches. */
export function fieldsFrom(
  place: Place,
  fields: readonly arrow.Field[],
  chunks: Chunks,
  chosen: readonly number[],
  depth: number = 0,
): Data[] {
  return chosen.map((k) => {
    const child = place.child(nameOf(fields[k]));
    const parts = chunks.map(({ children, length }) => {
      requireSound(child, children[k]?.length >= length);
      return children[k].length === length ? children[k] : children[k].slice(0, length);
    });
    return columnFrom(child, fields[k], parts, depth + 1);
  });
}

function listFrom(
  place: Place,
  type: arrow.DataType,
  chunks: Chunks,
  validity: Validity,
  depth: number,
): Data {
  const size = (type as arrow.FixedSizeList).listSize as number | undefined;
  const offsets = allocate(Int32Array, lengthOfChunks(place, chunks) + 1);
  let row = 0;
  const parts = chunks.map((chunk) => {
    const [child] = chunk.children;
    if (size !== undefined) requireSound(place, size >= 0 && chunk.length * size <= child.length);
    const own =
      size === undefined
        ? offsetsOf(place, chunk, child.length)
        : Int32Array.from({ length: chunk.length + 1 }, (_, i) => i * size);
    const shift = offsets[row] - own[0];
    for (let i = 1; i <= chunk.length; i++) offsets[++row] = own[i] + shift;
    return child.slice(own[0], own[chunk.length] - own[0]);
  });
  return fromList(offsets, columnFrom(place, type.children[0], parts, depth + 1), validity);
}

/** Batches may share a dictionary, add to it or replace it. All entries make one column, which the rows pick from. */
function decode(place: Place, field: arrow.Field, chunks: Chunks, validity: Validity, depth: number): Data {
  const type = field.type as arrow.Dictionary;
  const starts = new Map<arrow.Vector | undefined, number>();
  const parts: arrow.Data[] = [];
  for (const { dictionary } of chunks) {
    if (starts.has(dictionary)) continue;
    starts.set(dictionary, lengthOfChunks(place, parts));
    parts.push(...(dictionary?.data ?? []));
  }
  const entries = columnFrom(place, field.clone({ type: type.dictionary }), parts, depth + 1);
  const indices = integerColumn(
    new Place(place.task, {}, undefined, place.path),
    type.indices,
    chunks,
    validity,
  );
  requireSound(place, indices.type === "int");
  const given = (indices as Data & { values: Int32Array }).values;
  const codes = entries.type === "string" && entries.nullCount === 0 ? entries : undefined;
  const rows = allocate(Int32Array, given.length);
  let row = 0;
  for (const { dictionary, length } of chunks) {
    const start = starts.get(dictionary)!;
    const size = dictionary?.length ?? 0;
    for (const end = row + length; row < end; row++) {
      if (!isValid(validity, row)) rows[row] = codes ? 0 : -1;
      else if (given[row] >>> 0 >= size) requireSound(place, false);
      else rows[row] = codes ? codes.values[start + given[row]] : start + given[row];
    }
  }
  return codes ? stringData(rows, codes.dictionary, validity) : takeOrNull(entries, rows);
}

function unionFrom(place: Place, type: arrow.Union, chunks: Chunks, depth: number): Data {
  const cells = chunks.flatMap((chunk) => {
    const members = type.children.map((field, k) =>
      cellsOf(columnFrom(place, field, [chunk.children[k]], depth + 1)),
    );
    const offsets = chunk.valueOffsets as Int32Array | undefined;
    return Array.from({ length: chunk.length }, (_, i) => {
      const cell =
        members[type.typeIdToChildIndex[(chunk.typeIds as Int8Array)[i]]]?.[offsets ? offsets[i] : i];
      requireSound(place, cell !== undefined);
      return cell;
    });
  });
  return dataFromValues(place.verb, cells);
}
