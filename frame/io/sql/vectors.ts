import duckdb, { type Vector } from "@duckdb/node-bindings";
import { allocate, requireRows } from "../../storage/memory.js";
import { isValid, joinValidity, type Validity } from "../../storage/validity.js";
import { ByteTable, type Entries } from "../stored/byte-table.js";
import { wordsOf } from "../stored/integers.js";
import { viewOf } from "../../engine/text/byte-buffer.js";

/** One column of a result, in DuckDB's memory. The result's chunks must be kept for as long as it is read. */
export type Vectors = readonly { readonly vector: Vector; readonly length: number }[];

export function lengthOf(vectors: Vectors): number {
  return requireRows(
    "sql",
    vectors.reduce((sum, part) => sum + part.length, 0),
  );
}

export function validityOf(vectors: Vectors): Validity {
  const parts = vectors.map(({ vector, length }) => ({
    length,
    validity: duckdb.vector_get_validity(vector, 8 * Math.ceil(length / 64)),
  }));
  return joinValidity(parts, lengthOf(vectors));
}

/** A copy of all values, of `size` bytes each. */
export function bufferOf(vectors: Vectors, size: number): ArrayBuffer {
  const bytes = allocate(Uint8Array, lengthOf(vectors) * size);
  let at = 0;
  for (const { vector, length } of vectors) {
    bytes.set(duckdb.vector_get_data(vector, length * size), at);
    at += length * size;
  }
  return bytes.buffer as ArrayBuffer;
}

/** Text or blobs, as codes into their distinct entries. Each is a length, then 12 bytes, or a prefix and a pointer. */
export function codesOf(vectors: Vectors, validity: Validity): [Int32Array, Entries] {
  const table = new ByteTable();
  const codes = allocate(Int32Array, lengthOf(vectors));
  let first = 0;
  for (const { vector, length } of vectors) {
    const bytes = duckdb.vector_get_data(vector, 16 * length);
    const [view, words] = [viewOf(bytes), wordsOf(bytes)];
    // The top bits of a pointer are at most a tag, and without them it is exact as a number.
    const addressOf = (i: number): number =>
      (words[4 * i + 3] & 0xfffff) * 2 ** 32 + (words[4 * i + 2] >>> 0);
    let run = view;
    let [runStart, runEnd] = [0, 0];
    for (let i = 0; i < length; i++) {
      if (!isValid(validity, first + i)) continue;
      const size = words[4 * i] >>> 0;
      if (size <= 12) {
        codes[first + i] = table.codeOf(view, 16 * i + 4, size);
        continue;
      }
      const address = addressOf(i);
      if (address < runStart || address + size > runEnd) {
        // Following a pointer is a slow call, so it takes at once all texts that lie end to end.
        [runStart, runEnd] = [address, address + size];
        for (let k = i + 1; k < length && runEnd - runStart < 2 ** 28; k++) {
          if (words[4 * k] <= 12 || !isValid(validity, first + k)) continue;
          if (addressOf(k) !== runEnd) break;
          runEnd += words[4 * k];
        }
        run = viewOf(
          duckdb.get_data_from_pointer(
            bytes.buffer as ArrayBuffer,
            bytes.byteOffset + 16 * i + 8,
            runEnd - runStart,
          ),
        );
      }
      codes[first + i] = table.codeOf(run, address - runStart, size);
    }
    first += length;
  }
  return [codes, table.finish()];
}
