import { allocate } from "../../storage/memory.js";

export interface Ids {
  /** Each row's id. Equal rows share one, and ids are numbered in order of first appearance. */
  readonly ids: Int32Array;
  readonly count: number;
  readonly firstRows: Int32Array;
}

const BLOCK = 256;
const hashes = new Int32Array(BLOCK + 1);

function hash(a: number, b: number): number {
  let h = Math.imul(a, 0x9e3779b1);
  h = Math.imul(h ^ (h >>> 15) ^ b, 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/**
 * Gives an id to each distinct pair `a[i * step]`, `b[i * step]`.
 *
 * The hash table uses open addressing. A slot's low bits hold the pair's first row plus one, and its high bits part
 * of the hash, so most collisions are rejected without reading the row.
 */
export function hashedIds(a: Int32Array, b: Int32Array, step: number, length: number): Ids {
  return buildTable(a, b, step, length)[0];
}

/** Pairs of integers, one for each row. */
export type Words = readonly [Int32Array, Int32Array];

/** The ids of the pairs of `known`, and for each pair of `sought` the id of its equal among them, or -1. */
export function matchedIds(known: Words, [c, d]: Words): [Int32Array, Int32Array] {
  const [a, b] = known;
  const [{ ids }, table] = buildTable(a, b, 1, a.length);
  const found = allocate(Int32Array, c.length);
  for (let start = 0; start < c.length; start += BLOCK)
    findBlock(table, a, b, ids, c, d, start, Math.min(c.length, start + BLOCK), found);
  return [ids, found];
}

function findBlock(
  table: Int32Array,
  a: Int32Array,
  b: Int32Array,
  ids: Int32Array,
  c: Int32Array,
  d: Int32Array,
  start: number,
  end: number,
  found: Int32Array,
): void {
  const mask = table.length - 1;
  const rowMask = -1 >>> Math.clz32(ids.length | 1);
  hashBlock(table, c, d, 1, start, end);
  for (let i = start; i < end; i++) {
    const h = hashes[i - start];
    const tag = tagOf(h, rowMask);
    found[i] = -1;
    for (let slot = h & mask; table[slot] !== 0; slot = (slot + 1) & mask) {
      if ((table[slot] & ~rowMask) !== tag) continue;
      const row = (table[slot] & rowMask) - 1;
      if (a[row] !== c[i] || b[row] !== d[i]) continue;
      found[i] = ids[row];
      break;
    }
  }
}

/** Fills `hashes`, and prefetches their slots: in a loop with no branch, the CPU can overlap the cache misses. */
function hashBlock(
  table: Int32Array,
  a: Int32Array,
  b: Int32Array,
  step: number,
  start: number,
  end: number,
): void {
  const mask = table.length - 1;
  for (let i = start; i < end; i++) hashes[i - start] = hash(a[i * step], b[i * step]);
  let touched = 0;
  for (let k = 0; k < end - start; k++) touched |= table[hashes[k] & mask];
  hashes[BLOCK] = touched;
}

function buildTable(a: Int32Array, b: Int32Array, step: number, length: number): [Ids, Int32Array] {
  const ids = allocate(Int32Array, length);
  const firstRows = allocate(Int32Array, length);
  const rowMask = -1 >>> Math.clz32(length | 1);
  let table: Int32Array = new Int32Array(tableSize(Math.min(length, 1024)));
  let count = 0;
  for (let start = 0; start < length; start += BLOCK) {
    const end = Math.min(length, start + BLOCK);
    if ((count + end - start) * 1.4 > table.length) {
      // If nearly all rows so far are distinct, assume that the rest are too, and grow the table only once.
      const expected = count > 30_000 && count > start * 0.98 ? length : Math.min(length, count * 3);
      table = allocate(Int32Array, tableSize(expected));
      refill(table, a, b, step, firstRows.subarray(0, count), rowMask);
    }
    count = insertBlock(table, a, b, step, start, end, ids, firstRows, count, rowMask);
  }
  return [{ ids, count, firstRows: firstRows.subarray(0, count) }, table];
}

/** A power of two that leaves room for this many entries. */
export function tableSize(entries: number): number {
  return 2 ** Math.ceil(Math.log2(entries * 1.5 + 8));
}

function tagOf(h: number, rowMask: number): number {
  return Math.imul(h, 0x2c1b3c6d) & ~rowMask;
}

function insertBlock(
  table: Int32Array,
  a: Int32Array,
  b: Int32Array,
  step: number,
  start: number,
  end: number,
  ids: Int32Array,
  firstRows: Int32Array,
  count: number,
  rowMask: number,
): number {
  const mask = table.length - 1;
  hashBlock(table, a, b, step, start, end);
  for (let i = start; i < end; i++) {
    const h = hashes[i - start];
    const tag = tagOf(h, rowMask);
    for (let slot = h & mask; ; slot = (slot + 1) & mask) {
      const entry = table[slot];
      if (entry === 0) {
        table[slot] = tag | (i + 1);
        firstRows[count] = i;
        ids[i] = count++;
        break;
      }
      if ((entry & ~rowMask) !== tag) continue;
      const row = (entry & rowMask) - 1;
      if (a[row * step] === a[i * step] && b[row * step] === b[i * step]) {
        ids[i] = ids[row];
        break;
      }
    }
  }
  return count;
}

function refill(
  table: Int32Array,
  a: Int32Array,
  b: Int32Array,
  step: number,
  rows: Int32Array,
  rowMask: number,
): void {
  const mask = table.length - 1;
  for (let k = 0; k < rows.length; k++) {
    const row = rows[k];
    const h = hash(a[row * step], b[row * step]);
    let slot = h & mask;
    while (table[slot] !== 0) slot = (slot + 1) & mask;
    table[slot] = tagOf(h, rowMask) | (row + 1);
  }
}
