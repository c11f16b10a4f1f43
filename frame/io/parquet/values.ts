import type { Encoding, SchemaElement } from "hyparquet";
import { alpDecode } from "hyparquet/src/alp.js";
import { deltaByteArray, deltaLengthByteArray } from "hyparquet/src/delta.js";
import { type ByteTable } from "../stored/byte-table.js";
import type { Cursor } from "./cursor.js";
import { readDeltaHeader, readDeltas } from "./delta.js";
import type { Page } from "./page.js";
import { readRunValues } from "./runs.js";
import { viewOf } from "../../engine/text/byte-buffer.js";

const SIZES: Readonly<Record<string, number>> = { INT64: 8, DOUBLE: 8, INT96: 12 };

/** The bytes of one value. A boolean counts as a word, and so does the code of a byte array. */
export function sizeOf({ type, type_length: length }: SchemaElement): number {
  const size = type === "FIXED_LEN_BYTE_ARRAY" ? length : (SIZES[type!] ?? 4);
  if (size === undefined || !(size > 0)) throw new Error("a column of fixed size has no size");
  return size;
}

/** Every type is decoded into 32-bit words, so that the same few loops serve them all. */
export function widthOf(element: SchemaElement): number {
  return Math.ceil(sizeOf(element) / 4);
}

/** Whether a page needs no decoding: `PLAIN` values that fill whole 32-bit words are copied as they are. */
export function areWords(encoding: Encoding, element: SchemaElement): boolean {
  const { type } = element;
  return encoding === "PLAIN" && type !== "BYTE_ARRAY" && type !== "BOOLEAN" && sizeOf(element) % 4 === 0;
}

/** Decodes a page's `count` values, which hold no nulls, into the words of `out`. */
export function readValues(
  page: Page,
  encoding: Encoding,
  element: SchemaElement,
  count: number,
  table: ByteTable,
  out: Cursor,
): void {
  const { type } = element;
  const size = sizeOf(element);
  const stride = 4 * widthOf(element);
  const { bytes, words } = out.reset(count * stride);
  if (count === 0) return;
  const varying = type === "BYTE_ARRAY";
  if (encoding === "PLAIN" || encoding === "PLAIN_DICTIONARY") {
    if (varying) readCodes(page, table, words.subarray(0, count));
    else if (type === "BOOLEAN") readBooleans(page.take(Math.ceil(count / 8)), words, count);
    else if (size === stride) bytes.set(page.take(count * size));
    else interleave(page, count, size, bytes, size, 1);
  } else if (encoding === "RLE" && type === "BOOLEAN") {
    page.skip(4);
    words.set(readRunValues(page, 1, count));
  } else if (encoding === "BYTE_STREAM_SPLIT" && !varying) {
    interleave(page, count, size, bytes, 1, count);
  } else if (encoding === "DELTA_BINARY_PACKED" && (type === "INT32" || type === "INT64")) {
    readDeltas(page, count, type === "INT32" ? words : new BigInt64Array(bytes.buffer));
  } else if (encoding === "ALP" && (type === "FLOAT" || type === "DOUBLE")) {
    bytes.set(new Uint8Array((alpDecode(page, count, type) as Float64Array).buffer, 0, count * size));
  } else if (encoding === "DELTA_BYTE_ARRAY" || encoding === "DELTA_LENGTH_BYTE_ARRAY") {
    readDeltaHeader(page, count);
    const arrays: Uint8Array[] = [];
    (encoding === "DELTA_BYTE_ARRAY" ? deltaByteArray : deltaLengthByteArray)(page, count, arrays);
    arrays.forEach((array, i) => {
      if (varying)
        words[i] =
          array.buffer === page.bytes.buffer
            ? table.codeOf(page.view, array.byteOffset, array.length)
            : table.codeOf(viewOf(array), 0, array.length);
      else bytes.set(array, i * stride);
    });
  } else {
    throw new Error(`a column of ${type} has the encoding ${encoding}`);
  }
  // The library's decoders do not know where the page ends.
  page.skip(0);
}

function readBooleans(bits: Uint8Array, out: Int32Array, count: number): void {
  for (let i = 0; i < count; i++) out[i] = (bits[i >> 3] >> (i & 7)) & 1;
}

function readCodes(page: Cursor, table: ByteTable, codes: Int32Array): void {
  const end = table.encodePrefixed(page.view, page.offset, page.end, codes);
  page.skip(end - page.offset);
}

/** Copies values whose bytes lie `byteStep` apart, and pads each to whole words. */
function interleave(
  page: Cursor,
  count: number,
  size: number,
  out: Uint8Array,
  valueStep: number,
  byteStep: number,
): void {
  const source = page.take(count * size);
  const stride = 4 * Math.ceil(size / 4);
  for (let k = 0; k < size; k++) {
    for (let i = 0; i < count; i++) out[i * stride + k] = source[i * valueStep + k * byteStep];
  }
}
