import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { readVarInt, readZigZagBigInt } from "hyparquet/src/thrift.js";
import type { Cursor } from "./cursor.js";

/** Decodes `count` integers in the encoding `DELTA_BINARY_PACKED`. */
export function readDeltas(page: Cursor, count: number, out: Int32Array | BigInt64Array): void {
  const first = readDeltaHeader(page, count);
  deltaBinaryUnpack(page, count, out);
  if (out instanceof BigInt64Array) return;
  // DuckDB writes an unsigned first value of 2^31 or more in 33 bits. The library drops one, which shifts every value.
  const shift = (Number(BigInt.asIntN(32, first)) - out[0]) | 0;
  if (shift !== 0) for (let i = 0; i < count; i++) out[i] += shift;
}

/** Checks the header at the cursor, which the library does not do, and gives its first value. The cursor stays. */
export function readDeltaHeader({ view, offset }: Cursor, count: number): bigint {
  const header = { view, offset };
  const [blockSize, miniblocks, total] = [readVarInt(header), readVarInt(header), readVarInt(header)];
  if (!(miniblocks > 0 && blockSize > 0 && blockSize % (8 * miniblocks) === 0))
    throw new Error("a page of deltas has an impossible block size");
  if (total !== count) throw new Error(`a page has ${total} values where ${count} belong`);
  return readZigZagBigInt(header);
}
