import { allocate, type Values } from "./memory.js";
import { allNull, type Validity } from "./validity.js";

// One loop for each kind of array keeps every one of them monomorphic. The commonest read four values before they write
// any, so that the cache misses overlap.

export function gatherInt32(
  values: Int32Array,
  rows: Int32Array,
  out: Int32Array = allocate(Int32Array, rows.length),
): Int32Array {
  let i = 0;
  for (; i + 4 <= rows.length; i += 4) {
    const a = values[rows[i]],
      b = values[rows[i + 1]],
      c = values[rows[i + 2]],
      d = values[rows[i + 3]];
    out[i] = a;
    out[i + 1] = b;
    out[i + 2] = c;
    out[i + 3] = d;
  }
  for (; i < rows.length; i++) out[i] = values[rows[i]];
  return out;
}

export function gatherFloat64(
  values: Float64Array,
  rows: Int32Array,
  out: Float64Array = allocate(Float64Array, rows.length),
): Float64Array {
  let i = 0;
  for (; i + 4 <= rows.length; i += 4) {
    const a = values[rows[i]],
      b = values[rows[i + 1]],
      c = values[rows[i + 2]],
      d = values[rows[i + 3]];
    out[i] = a;
    out[i + 1] = b;
    out[i + 2] = c;
    out[i + 3] = d;
  }
  for (; i < rows.length; i++) out[i] = values[rows[i]];
  return out;
}

function gatherBigInt64(values: BigInt64Array, rows: Int32Array): BigInt64Array {
  const out = allocate(BigInt64Array, rows.length);
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
  return out;
}

function gatherUint8(values: Uint8Array, rows: Int32Array): Uint8Array {
  const out = allocate(Uint8Array, rows.length);
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
  return out;
}

export function gather(values: Values, rows: Int32Array): Values {
  if (values instanceof Int32Array) return gatherInt32(values, rows);
  if (values instanceof Float64Array) return gatherFloat64(values, rows);
  if (values instanceof BigInt64Array) return gatherBigInt64(values, rows);
  return gatherUint8(values as Uint8Array, rows);
}

export function gatherValidity(validity: Validity, rows: Int32Array): Validity {
  if (validity === null) return null;
  const out = allNull(rows.length);
  const whole = rows.length & ~7;
  for (let i = 0; i < whole; i += 8)
    out[i >> 3] = fourBits(validity, rows, i) | (fourBits(validity, rows, i + 4) << 4);
  for (let i = whole; i < rows.length; i++) out[i >> 3] |= bit(validity, rows[i]) << (i & 7);
  return out;
}

function bit(validity: Uint8Array, row: number): number {
  return (validity[row >> 3] >> (row & 7)) & 1;
}

function fourBits(validity: Uint8Array, rows: Int32Array, i: number): number {
  return (
    bit(validity, rows[i]) |
    (bit(validity, rows[i + 1]) << 1) |
    (bit(validity, rows[i + 2]) << 2) |
    (bit(validity, rows[i + 3]) << 3)
  );
}
