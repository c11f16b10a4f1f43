// Loops written by hand for exactly this data, over the typed arrays that typeframe read: the floor for one thread.
import { digest, numberOf } from "../digest.mjs";
import { dataOf } from "../../../dist/frame/core/frame.js";
import { load as loadFrames } from "./typeframe.mjs";

export async function load(folder) {
  const { names, columns } = dataOf((await loadFrames(folder)).x);
  return Object.fromEntries(names.map((name, k) => [name, columns[k]]));
}

const bit = (validity, i) => (validity[i >> 3] >> (i & 7)) & 1;

function gather({ values, validity, dictionary }, rows) {
  const out = new values.constructor(rows.length);
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
  if (!validity) return { values: out, dictionary };
  const bits = new Uint8Array((rows.length + 7) >> 3);
  for (let start = 0; start < rows.length; start += 8) {
    let byte = 0;
    for (let k = 0; k < 8 && start + k < rows.length; k++) byte |= bit(validity, rows[start + k]) << k;
    bits[start >> 3] = byte;
  }
  return { values: out, validity: bits, dictionary };
}

function passing({ values: v1, validity: has1 }, { values: v3, validity: has3 }) {
  const rows = new Int32Array(v1.length);
  let count = 0;
  for (let i = 0; i < v1.length; i++) {
    rows[count] = i;
    count += bit(has1, i) & bit(has3, i) & (v1[i] >= 3) & (v3[i] < 50);
  }
  return rows.subarray(0, count);
}

function product({ values: v1, validity: has1 }, { values: v3, validity: has3 }) {
  const values = new Float64Array(v1.length);
  for (let i = 0; i < v1.length; i++) values[i] = v1[i] * v3[i];
  const validity = new Uint8Array(has1.length);
  for (let b = 0; b < validity.length; b++) validity[b] = has1[b] & has3[b];
  return { values, validity };
}

function sumByCode({ values: codes, validity: hasKey, dictionary }, { values, validity }) {
  const { size } = dictionary;
  const sums = new Float64Array(size + 1);
  for (let i = 0; i < codes.length; i++)
    sums[bit(hasKey, i) ? codes[i] : size] += bit(validity, i) * values[i];
  const keys = {
    values: Int32Array.from(sums.keys()),
    validity: new Uint8Array((size + 8) >> 3).fill(255),
    dictionary,
  };
  keys.validity[size >> 3] ^= 1 << (size & 7);
  return [keys, { values: sums }];
}

export const tasks = {
  filter: (x) => {
    const rows = passing(x.v1, x.v3);
    return Object.fromEntries(Object.entries(x).map(([name, column]) => [name, gather(column, rows)]));
  },
  add: (x) => ({ ...x, y: product(x.v1, x.v3) }),
  sumByOne: (x) => {
    const [id1, v1] = sumByCode(x.id1, x.v1);
    return { id1, v1 };
  },
};

export function digestOf(result, order) {
  const numbersOf = (name) => {
    const { values, validity, dictionary } = result[name];
    const numbers = dictionary?.strings().map(numberOf);
    const cell = (i) => (numbers ? numbers[values[i]] : values[i]);
    return new Float64Array(values.length).map((_, i) => (!validity || bit(validity, i) ? cell(i) : 0));
  };
  return digest(result.v1.values.length, Object.keys(result), numbersOf, order);
}
