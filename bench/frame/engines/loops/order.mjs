import { bit, toStarts } from "./columns.mjs";

/** A radix sort, 16 bits at a time, with the nulls last. Positive doubles sort in the same order as their bits. */
export function orderOfNumbers({ values, validity }) {
  const { length } = values;
  let [keys, spareKeys] = [new Float64Array(length), new Float64Array(length)];
  let [rows, spareRows] = [new Int32Array(length), new Int32Array(length)];
  for (let i = 0; i < length; i++) {
    keys[i] = bit(validity, i) ? values[i] : Infinity;
    rows[i] = i;
  }
  for (let digit = 0; digit < 4; digit++) {
    deal(digit, keys, rows, spareKeys, spareRows);
    [keys, spareKeys, rows, spareRows] = [spareKeys, keys, spareRows, rows];
  }
  return rows;
}

function deal(digit, keys, rows, toKeys, toRows) {
  const digits = new Uint16Array(keys.buffer);
  const next = new Int32Array(2 ** 16);
  for (let i = 0; i < rows.length; i++) next[digits[4 * i + digit]]++;
  toStarts(next);
  for (let i = 0; i < rows.length; i++) {
    const place = next[digits[4 * i + digit]]++;
    toKeys[place] = keys[i];
    toRows[place] = rows[i];
  }
}

/** Sorts the dictionary, and then the rows by a counting sort on their strings' ranks. */
export function orderOfStrings({ values, validity, dictionary }) {
  const strings = dictionary.strings();
  const ranks = new Int32Array(strings.length);
  const sorted = [...strings.keys()].sort((a, b) => (strings[a] < strings[b] ? -1 : 1));
  sorted.forEach((code, rank) => (ranks[code] = rank));
  const next = new Int32Array(ranks.length + 1);
  for (let i = 0; i < values.length; i++) next[bit(validity, i) ? ranks[values[i]] : ranks.length]++;
  toStarts(next);
  const rows = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++)
    rows[next[bit(validity, i) ? ranks[values[i]] : ranks.length]++] = i;
  return rows;
}

export function withoutNulls({ values, validity }) {
  const out = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    out[count] = values[i];
    count += bit(validity, i);
  }
  return out.subarray(0, count);
}

/** Changes the order of `values`. */
export function quantile(values, level) {
  const place = level * (values.length - 1);
  const k = Math.floor(place);
  select(values, k);
  if (k === place) return values[k];
  let above = Infinity;
  for (let i = k + 1; i < values.length; i++) if (values[i] < above) above = values[i];
  return values[k] + (place - k) * (above - values[k]);
}

/** Hoare's selection: the value that belongs at `k` goes there, with none smaller after it. */
function select(values, k) {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[k];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < k) low = i;
    if (k < i) high = j;
  }
}
