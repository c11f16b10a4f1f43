// Groups are `{ ids, firsts }`: each row's group, and each group's first row.
import { bit, largest, toStarts } from "./columns.mjs";
import { quantile } from "./order.mjs";

/** The keys are small and not negative, so a row's keys are the digits of one number, with 0 for null. */
export function pack(...keys) {
  const codes = new Int32Array(keys[0].values.length);
  let size = 1;
  for (const { values, validity, dictionary } of keys) {
    const base = (dictionary?.size ?? largest(values)) + 2;
    for (let i = 0; i < codes.length; i++) codes[i] = codes[i] * base + bit(validity, i) * (values[i] + 1);
    size *= base;
  }
  return { codes, size };
}

export function groupsByTable({ codes, size }) {
  const idAfter = new Int32Array(size);
  const firsts = new Int32Array(size);
  let count = 0;
  for (let i = 0; i < codes.length; i++) {
    if (idAfter[codes[i]] === 0) {
      firsts[count] = i;
      idAfter[codes[i]] = ++count;
    }
    codes[i] = idAfter[codes[i]] - 1;
  }
  return { ids: codes, firsts: firsts.subarray(0, count) };
}

export function groupsByHash({ codes: a }, { codes: b }, { codes: c }) {
  const bits = Math.ceil(Math.log2(a.length * 1.5));
  const rowAfter = new Int32Array(1 << bits);
  const ids = new Int32Array(a.length);
  const firsts = new Int32Array(a.length);
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    const hash = Math.imul(a[i], 0x9e3779b1) + Math.imul(b[i], 0x85ebca6b) + Math.imul(c[i], 0xc2b2ae35);
    let at = hash >>> (32 - bits);
    let row = rowAfter[at] - 1;
    while (row >= 0 && (a[row] !== a[i] || b[row] !== b[i] || c[row] !== c[i])) {
      at = (at + 1) & (rowAfter.length - 1);
      row = rowAfter[at] - 1;
    }
    if (row < 0) {
      rowAfter[at] = i + 1;
      firsts[count] = i;
    }
    ids[i] = row < 0 ? count++ : ids[row];
  }
  return { ids, firsts: firsts.subarray(0, count) };
}

export function sumByCode({ values: codes, validity: hasKey, dictionary }, { values, validity }) {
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

export function sums({ ids, firsts }, { values, validity }) {
  const out = new Float64Array(firsts.length);
  for (let i = 0; i < ids.length; i++) out[ids[i]] += bit(validity, i) * values[i];
  return { values: out };
}

export function counts({ ids, firsts }, validity) {
  const out = new Int32Array(firsts.length);
  for (let i = 0; i < ids.length; i++) out[ids[i]] += validity ? bit(validity, i) : 1;
  return { values: out };
}

export function means(groups, column) {
  const sizes = counts(groups, column.validity).values;
  return { values: sums(groups, column).values.map((sum, g) => sum / sizes[g]) };
}

export function mediansAndStds(groups, { values, validity }) {
  const { ids } = groups;
  const ends = toStarts(counts(groups, validity).values);
  const dealt = new Float64Array(values.length);
  for (let i = 0; i < ids.length; i++) if (bit(validity, i)) dealt[ends[ids[i]]++] = values[i];
  const [median, std] = [new Float64Array(ends.length), new Float64Array(ends.length)];
  for (let g = 0; g < ends.length; g++) {
    const part = dealt.subarray(g && ends[g - 1], ends[g]);
    if (part.length === 0) continue;
    let [sum, squares] = [0, 0];
    for (let i = 0; i < part.length; i++) sum += part[i];
    for (let i = 0; i < part.length; i++) squares += (part[i] - sum / part.length) ** 2;
    std[g] = Math.sqrt(squares / (part.length - 1));
    median[g] = quantile(part, 0.5);
  }
  return { median: { values: median }, std: { values: std } };
}

/** The rows' keys are positive integers and the columns' are strings. */
export function pivot(down, across, { values, validity }) {
  const names = [...across.dictionary.strings(), "null"];
  const { values: rows, validity: hasRow } = down;
  const { values: columns, validity: hasColumn } = across;
  const height = largest(rows) + 1;
  const cells = new Float64Array(names.length * height);
  for (let i = 0; i < values.length; i++) {
    const column = bit(hasColumn, i) ? columns[i] : names.length - 1;
    cells[column * height + bit(hasRow, i) * rows[i]] += bit(validity, i) * values[i];
  }
  const column = (name, k) => [name, { values: cells.subarray(k * height, (k + 1) * height) }];
  const keys = { values: Int32Array.from({ length: height }, (_, row) => row) };
  return [keys, Object.fromEntries(names.map(column))];
}
