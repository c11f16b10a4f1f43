import { allocate, type Values } from "./memory.js";
import { allNull, type Validity } from "./validity.js";

// One loop for each kind of array keeps every one of them monomorphic.

export function gatherInt32(values: Int32Array, rows: Int32Array): Int32Array {
  const out = allocate(Int32Array, rows.length);
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
  return out;
}

export function gatherFloat64(values: Float64Array, rows: Int32Array): Float64Array {
  const out = allocate(Float64Array, rows.length);
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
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
  for (let start = 0; start < rows.length; start += 8) {
    const count = Math.min(8, rows.length - start);
    let byte = 0;
    for (let bit = 0; bit < count; bit++) {
      const row = rows[start + bit];
      byte |= ((validity[row >> 3] >> (row & 7)) & 1) << bit;
    }
    out[start >> 3] = byte;
  }
  return out;
}
