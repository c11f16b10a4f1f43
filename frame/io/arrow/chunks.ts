import type { Data as ArrowData } from "apache-arrow";
import { allocate, requireRows, type Values, type ValuesType } from "../../storage/memory.js";
import { isValid, joinValidity, sliceValidity, type Validity } from "../../storage/validity.js";
import { ByteTable, type Entries } from "../stored/byte-table.js";
import type { Place } from "../stored/place.js";
import { viewOf } from "../../engine/text/byte-buffer.js";

/** One column of a table: a part from each record batch. */
export type Chunks = readonly ArrowData[];

/** apache-arrow checks none of the buffers that it reads, and a short one would give wrong values. */
export function requireSound(place: Place, sound: boolean): void {
  if (!sound) throw place.error("has buffers that do not fit its length", "The data is cut off or damaged.");
}

export function lengthOfChunks(place: Place, chunks: Chunks): number {
  return requireRows(
    place.verb,
    chunks.reduce((sum, chunk) => sum + chunk.length, 0),
  );
}

function chunkValidity(place: Place, chunk: ArrowData): Validity {
  if (chunk.nullCount === 0 || chunk.length === 0) return null;
  requireSound(place, chunk.nullBitmap?.length * 8 >= chunk.offset + chunk.length);
  return sliceValidity(chunk.nullBitmap, chunk.offset, chunk.offset + chunk.length);
}

export function validityOfChunks(place: Place, chunks: Chunks): Validity {
  const parts = chunks.map((chunk) => ({ length: chunk.length, validity: chunkValidity(place, chunk) }));
  return parts.length === 1 ? parts[0].validity : joinValidity(parts, lengthOfChunks(place, chunks));
}

/** The values of all chunks, `size` bytes each, as one buffer that is aligned for any array. One chunk is not copied. */
export function fixedBytes(place: Place, chunks: Chunks, size: number): Uint8Array {
  const parts = chunks.map(({ values, length }) => {
    const view = values as ArrayBufferView;
    requireSound(place, view.byteLength >= length * size);
    return new Uint8Array(view.buffer, view.byteOffset, length * size);
  });
  if (parts.length === 1 && parts[0].byteOffset % Math.min(8, size) === 0) return parts[0];
  const bytes = allocate(Uint8Array, lengthOfChunks(place, chunks) * size);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

/** The same as an array of `width` elements for each row. */
export function fixedValues<A extends Values | Float32Array | Int8Array | Int16Array>(
  place: Place,
  chunks: Chunks,
  Type: Pick<ValuesType<Values>, "BYTES_PER_ELEMENT"> &
    (new (buffer: ArrayBuffer, at: number, length: number) => A),
  width: number = 1,
): A {
  const bytes = fixedBytes(place, chunks, Type.BYTES_PER_ELEMENT * width);
  return new Type(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / Type.BYTES_PER_ELEMENT);
}

/** A chunk's offsets, checked to rise and to stay within `limit`. */
export function offsetsOf(place: Place, chunk: ArrowData, limit: number): ArrayLike<number> {
  if (chunk.length === 0) return [0];
  const given = (chunk.valueOffsets as Int32Array | BigInt64Array).subarray(0, chunk.length + 1);
  const offsets = given instanceof BigInt64Array ? Float64Array.from(given, Number) : given;
  let sound = offsets[0] >= 0 && offsets[chunk.length] <= limit;
  for (let i = 0; i < chunk.length; i++) sound &&= offsets[i] <= offsets[i + 1];
  requireSound(place, sound);
  return offsets;
}

export type ArrowLayout = "offsets" | "views" | "fixed";

/** Text or binary values, as codes into their distinct entries. */
export function codesOfChunks(
  place: Place,
  chunks: Chunks,
  layout: ArrowLayout,
  validity: Validity,
): [Int32Array, Entries] {
  const table = new ByteTable();
  const codes = allocate(Int32Array, lengthOfChunks(place, chunks));
  let row = 0;
  for (const chunk of chunks) {
    const values = viewOf(chunk.values as Uint8Array);
    const offsets = layout === "offsets" ? offsetsOf(place, chunk, values.byteLength) : undefined;
    const buffers = layout === "views" ? chunk.variadicBuffers.map(viewOf) : [];
    for (let i = 0; i < chunk.length; i++, row++) {
      if (!isValid(validity, row)) continue;
      if (offsets) codes[row] = table.codeOf(values, offsets[i], offsets[i + 1] - offsets[i]);
      else if (layout === "fixed") codes[row] = table.codeOf(values, i * chunk.stride, chunk.stride);
      else codes[row] = codeOfView(table, values, 16 * i, buffers);
    }
  }
  return [codes, table.finish()];
}

/** A view holds a length, then up to 12 bytes, or else a prefix, the number of a buffer and an offset. */
function codeOfView(table: ByteTable, views: DataView, at: number, buffers: readonly DataView[]): number {
  const length = views.getUint32(at, true);
  if (length <= 12) return table.codeOf(views, at + 4, length);
  return table.codeOf(buffers[views.getUint32(at + 8, true)], views.getUint32(at + 12, true), length);
}
