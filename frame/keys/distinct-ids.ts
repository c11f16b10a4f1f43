import type { Data } from "../core/data.js";
import { allocate } from "../core/memory.js";
import { type Codes, codesOf, fitsTable } from "./codes.js";
import { hashedIds, type Ids } from "./hashed-ids.js";

/** The codes of several columns as the digits of one number, below `count`. */
interface Word {
  readonly digits: Codes[];
  count: number;
}

/** Numbers the rows that differ in any of the columns. */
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

/** Small enough to stay in the cache from one column's pass to the next. */
const BLOCK = 4096;

function pack({ digits }: Word, length: number): Int32Array {
  const out = allocate(Int32Array, length);
  for (let start = 0; start < length; start += BLOCK)
    packBlock(digits, out, start, Math.min(length, start + BLOCK));
  return out;
}

function packBlock(digits: readonly Codes[], out: Int32Array, start: number, end: number): void {
  for (let d = 0; d < digits.length; d++) {
    const { values, base, count, validity } = digits[d];
    const scale = radix(digits[d]);
    // The first digit only writes: reading fresh memory first would make the system map each page twice.
    if (d === 0) out.fill(0, start, end);
    if (validity === null) {
      for (let i = start; i < end; i++) out[i] = (Math.imul(out[i], scale) + values[i] - base) | 0;
    } else {
      for (let i = start; i < end; i++) {
        const valid = -((validity[i >> 3] >> (i & 7)) & 1);
        out[i] = (Math.imul(out[i], scale) + count + ((values[i] - base - count) & valid)) | 0;
      }
    }
  }
}

function tabledIds({ digits, count: slots }: Word, length: number): Ids {
  const ids = allocate(Int32Array, length);
  const table = allocate(Int32Array, slots).fill(-1);
  const firstRows = allocate(Int32Array, Math.min(slots, length));
  let count = 0;
  for (let start = 0; start < length; start += BLOCK) {
    const end = Math.min(length, start + BLOCK);
    packBlock(digits, ids, start, end);
    count = numberBlock(ids, start, end, table, firstRows, count);
  }
  return { ids, count, firstRows: firstRows.subarray(0, count) };
}

function numberBlock(
  ids: Int32Array,
  start: number,
  end: number,
  table: Int32Array,
  firstRows: Int32Array,
  count: number,
): number {
  for (let i = start; i < end; i++) {
    let id = table[ids[i]];
    if (id < 0) {
      firstRows[count] = i;
      id = table[ids[i]] = count++;
    }
    ids[i] = id;
  }
  return count;
}
