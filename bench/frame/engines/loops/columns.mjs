// A column is `{ values, validity, dictionary }`, and a table is an object of columns.

export const bit = (validity, i) => (validity[i >> 3] >> (i & 7)) & 1;

function gatherInts(values, rows) {
  const out = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
  return out;
}

function gatherFloats(values, rows) {
  const out = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i]];
  return out;
}

function gatherBits(validity, rows) {
  const bits = new Uint8Array((rows.length + 7) >> 3);
  for (let start = 0; start < rows.length; start += 8) {
    let byte = 0;
    for (let k = 0; k < 8 && start + k < rows.length; k++) byte |= bit(validity, rows[start + k]) << k;
    bits[start >> 3] = byte;
  }
  return bits;
}

export function take(table, rows, names = Object.keys(table)) {
  const column = ({ values, validity, dictionary }) => ({
    values: values instanceof Int32Array ? gatherInts(values, rows) : gatherFloats(values, rows),
    validity: validity && gatherBits(validity, rows),
    dictionary,
  });
  return Object.fromEntries(names.map((name) => [name, column(table[name])]));
}

export function largest(values) {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** Turns counts into start offsets, in place (an exclusive prefix sum). */
export function toStarts(counts) {
  for (let k = 0, start = 0; k < counts.length; k++) {
    const count = counts[k];
    counts[k] = start;
    start += count;
  }
  return counts;
}
