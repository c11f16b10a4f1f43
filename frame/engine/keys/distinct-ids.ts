import type { Data } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { LIST_SLACK, listNulls } from "../../storage/validity.js";
import { type Codes, codesOf, fitsTable } from "./codes.js";
import { hashedIds, type Ids } from "./hashed-ids.js";

/** Several columns whose codes fit in one integer below `count`, as the digits of a mixed-radix number. */
interface Word {
  readonly digits: Codes[];
  count: number;
}

/** Gives each row an id, shared by the rows that are equal in all the columns. */
export function distinctIds(columns: readonly Data[], length: number): Ids {
  const [first, ...rest] = packIntoWords(columns.map(codesOf));
  if (rest.length === 0 && fitsTable(first.count, length)) return tabledIds(first, length);
  const packed = pack(first, length);
  let result = hashedIds(packed, rest.length > 0 ? pack(rest[0], length) : packed, 1, length);
  for (const word of rest.slice(1)) {
    if (result.count < length) result = hashedIds(result.ids, pack(word, length), 1, length);
  }
  return result;
}

function radix({ count, validity }: Codes): number {
  return validity === null ? count : count + 1;
}

function packIntoWords(columns: readonly Codes[]): Word[] {
  const words: Word[] = [{ digits: [], count: 1 }];
  for (const codes of columns) {
    let word = words.find(({ count }) => count * radix(codes) < 2 ** 31);
    if (!word) words.push((word = { digits: [], count: 1 }));
    word.digits.push(codes);
    word.count *= radix(codes);
  }
  return words;
}

/** Rows in a block. A block stays in the CPU cache between columns, and starts on a validity byte. */
const BLOCK = 2048;
const block = new Int32Array(BLOCK);
const found = new Int32Array(BLOCK);
const nullRows = new Int32Array(BLOCK + LIST_SLACK);

/** Packs each row's codes into one integer. */
function pack({ digits }: Word, length: number): Int32Array {
  const out = allocate(Int32Array, length);
  for (let start = 0; start < length; start += BLOCK) {
    const size = Math.min(BLOCK, length - start);
    packBlock(digits, start, size);
    out.set(block.subarray(0, size), start);
  }
  return out;
}

/**
 * Packs the codes of `size` rows into `block`. For speed it does not subtract each column's `base`, and returns the
 * total that the caller must subtract. The arithmetic wraps at 32 bits.
 */
function packBlock(digits: readonly Codes[], start: number, size: number): number {
  let excess = 0;
  if (digits.length === 0) block.fill(0);
  for (let d = 0; d < digits.length; d++) {
    const { values, base, count, validity } = digits[d];
    const scale = radix(digits[d]);
    if (d === 0) block.set(values.subarray(start, start + size));
    else appendDigit(values, start, size, scale);
    if (validity !== null) replaceNulls(values, validity, start, size, (base + count) | 0);
    excess = (Math.imul(excess, scale) + base) | 0;
  }
  return excess;
}

function appendDigit(values: Int32Array, start: number, size: number, scale: number): void {
  for (let i = 0; i < size; i++) block[i] = (Math.imul(block[i], scale) + values[start + i]) | 0;
}

function replaceNulls(
  values: Int32Array,
  validity: Uint8Array,
  start: number,
  size: number,
  code: number,
): void {
  const nulls = listNulls(validity, start, start + size, nullRows);
  for (let k = 0; k < nulls; k++) {
    const row = nullRows[k];
    block[row - start] = (block[row - start] + code - values[row]) | 0;
  }
}

function tabledIds({ digits, count: slots }: Word, length: number): Ids {
  const ids = allocate(Int32Array, length);
  const table = allocate(Int32Array, slots).fill(-1);
  const firstRows = allocate(Int32Array, Math.min(slots, length));
  let count = 0;
  for (let start = 0; start < length; start += BLOCK) {
    const size = Math.min(BLOCK, length - start);
    const excess = packBlock(digits, start, size);
    if (!lookUp(table, excess, size)) {
      for (let i = 0; i < size; i++) {
        if (found[i] >= 0) continue;
        const slot = (block[i] - excess) | 0;
        if (table[slot] < 0) firstRows[(table[slot] = count++)] = start + i;
        found[i] = table[slot];
      }
    }
    ids.set(size === BLOCK ? found : found.subarray(0, size), start);
  }
  return { ids, count, firstRows: firstRows.subarray(0, count) };
}

/**
 * Looks up the codes of `block` into `found`, and returns whether all were in the table. The loop has no branch, so
 * the CPU can overlap its cache misses.
 */
function lookUp(table: Int32Array, excess: number, size: number): boolean {
  let all = 0;
  for (let i = 0; i < size; i++) all |= found[i] = table[(block[i] - excess) | 0];
  return all >= 0;
}
