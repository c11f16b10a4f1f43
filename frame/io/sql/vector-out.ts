import {
  type DuckDBMaterializedResult,
  DuckDBStructType,
  type DuckDBType,
  DuckDBTypeId as Id,
} from "@duckdb/node-api";
import duckdb from "@duckdb/node-bindings";
import { cellsOf } from "../../engine/values/cells.js";
import type { Data, GroupData } from "../../storage/data.js";
import { MAX_DEPTH } from "../../engine/values/from-nested.js";
import { dataFromValues } from "../../engine/values/from-values.js";
import { allocate, requireRows } from "../../storage/memory.js";
import { take } from "../../storage/take.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { wordsOf } from "../stored/integers.js";
import { fromList, fromStruct } from "../stored/nesting.js";
import type { Place } from "../stored/place.js";
import { flatColumn } from "./flat-out.js";
import { bufferOf, lengthOf, validityOf, type Vectors } from "./vectors.js";

/** The names that stood in for others, each with the one to restore. */
type Renamed = ReadonlyMap<string, string>;

export async function frameOf(
  place: Place,
  result: DuckDBMaterializedResult,
  renamed: Renamed,
): Promise<GroupData> {
  const chunks = Array.from({ length: result.chunkCount }, (_, k) => result.getChunk(k));
  const names = result.columnNames().map((name) => renamed.get(name) ?? name);
  const columns: Data[] = [];
  for (const [k, name] of names.entries()) {
    const vectors = chunks.map(({ chunk, rowCount }) => ({
      vector: duckdb.data_chunk_get_vector(chunk, k),
      length: rowCount,
    }));
    columns.push(columnOf(place.child(name), result.columnType(k), vectors, renamed));
    await place.task.step(k + 1, names.length);
  }
  // Using both here keeps the collector from freeing the memory behind the vectors while they are read.
  const length = Math.min(
    result.rowCount,
    chunks.reduce((sum, chunk) => sum + chunk.rowCount, 0),
  );
  return fromStruct(place, names, columns, length, null);
}

export function columnOf(place: Place, type: DuckDBType, all: Vectors, renamed: Renamed): Data {
  if (place.path.length > MAX_DEPTH) throw place.error(`nests more than ${MAX_DEPTH} levels deep`);
  const vectors = all.filter((part) => part.length > 0);
  const validity = validityOf(vectors);
  const member = (k: number): Vectors =>
    vectors.map(({ vector, length }) => ({ vector: duckdb.struct_vector_get_child(vector, k), length }));
  switch (type.typeId) {
    case Id.STRUCT: {
      const names = type.entryNames.map((name, k) => renamed.get(name) ?? (name || `column${k + 1}`));
      const columns = names.map((name, k) =>
        columnOf(place.child(name), type.entryTypes[k], member(k), renamed),
      );
      return fromStruct(place, names, columns, lengthOf(vectors), validity);
    }
    case Id.LIST:
    case Id.MAP: {
      const item =
        type.typeId === Id.LIST
          ? type.valueType
          : new DuckDBStructType(["key", "value"], [type.keyType, type.valueType]);
      const parts = vectors.map(({ vector }) => ({
        vector: duckdb.list_vector_get_child(vector),
        length: duckdb.list_vector_get_size(vector),
      }));
      return listOf(vectors, parts, columnOf(place, item, parts, renamed), validity);
    }
    case Id.ARRAY: {
      const parts = vectors.map(({ vector, length }) => ({
        vector: duckdb.array_vector_get_child(vector),
        length: length * type.length,
      }));
      const offsets = allocate(Int32Array, lengthOf(vectors) + 1).map((_, i) => i * type.length);
      return fromList(offsets, columnOf(place, type.valueType, parts, renamed), validity);
    }
    case Id.UNION: {
      const tags = new Uint8Array(bufferOf(member(0), 1));
      const members = type.memberTypes.map((each, k) =>
        cellsOf(columnOf(place, each, member(k + 1), renamed)),
      );
      return dataFromValues(
        place.verb,
        Array.from(tags, (tag, i) => (isValid(validity, i) ? members[tag][i] : null)),
      );
    }
    default:
      return flatColumn(place, type, vectors, validity);
  }
}

/** Each row has an offset and a length of its own, so items need not be in order, nor all in use. */
function listOf(vectors: Vectors, parts: Vectors, items: Data, validity: Validity): Data {
  const offsets = allocate(Int32Array, lengthOf(vectors) + 1);
  const starts = allocate(Int32Array, offsets.length - 1);
  let [row, base, inOrder] = [0, 0, true];
  vectors.forEach(({ vector, length }, k) => {
    const entries = wordsOf(duckdb.vector_get_data(vector, 16 * length));
    for (let i = 0; i < length; i++, row++) {
      const size = isValid(validity, row) ? entries[4 * i + 2] : 0;
      starts[row] = base + entries[4 * i];
      inOrder &&= size === 0 || starts[row] === offsets[row];
      offsets[row + 1] = requireRows("sql", offsets[row] + size);
    }
    base += parts[k].length;
  });
  if (inOrder && offsets[row] === items.length) return fromList(offsets, items, validity);
  const picks = allocate(Int32Array, offsets[row]);
  starts.forEach((start, i) => {
    for (let at = offsets[i]; at < offsets[i + 1]; at++) picks[at] = start++;
  });
  return fromList(offsets, take(items, picks), validity);
}
