import { bit, largest, take } from "./columns.mjs";

export function passing({ values: v1, validity: has1 }, { values: v3, validity: has3 }) {
  const rows = new Int32Array(v1.length);
  let count = 0;
  for (let i = 0; i < v1.length; i++) {
    rows[count] = i;
    count += bit(has1, i) & bit(has3, i) & (v1[i] >= 3) & (v3[i] < 50);
  }
  return rows.subarray(0, count);
}

export function product({ values: v1, validity: has1 }, { values: v3, validity: has3 }) {
  const values = new Float64Array(v1.length);
  for (let i = 0; i < v1.length; i++) values[i] = v1[i] * v3[i];
  const validity = new Uint8Array(has1.length);
  for (let b = 0; b < validity.length; b++) validity[b] = has1[b] & has3[b];
  return { values, validity };
}

/** The right table's keys are unique positive integers, so they index an array instead of a hash table. */
export function join(left, right, key) {
  const keys = right[key].values;
  const rowAfter = new Int32Array(largest(keys) + 1);
  for (let i = 0; i < keys.length; i++) rowAfter[keys[i]] = i + 1;
  const { values, validity } = left[key];
  const leftRows = new Int32Array(values.length);
  const rightRows = new Int32Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if ((validity && !bit(validity, i)) || values[i] >= rowAfter.length) continue;
    leftRows[count] = i;
    rightRows[count] = rowAfter[values[i]] - 1;
    count += rightRows[count] >= 0;
  }
  return {
    ...take(left, leftRows.subarray(0, count)),
    ...take(right, rightRows.subarray(0, count), ["label", "w"]),
  };
}
