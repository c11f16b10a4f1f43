import type { Dictionary, Utf8Entries } from "../../storage/dictionary.js";
import { allocate } from "../../storage/memory.js";
import { rowRange } from "../../storage/take.js";
import { unitRank } from "./compare.js";
import { sortNumbers } from "./sort-numbers.js";

/**
 * The `step`th chunk of a few characters of a dictionary entry, as a numeric sort key. It is 0 past the entry's end.
 */
type Prefix = (code: number, step: number) => number;

/** For each code, its place among the dictionary's strings in code point order, or in their own order if they have one. */
export function dictionaryRanks(dictionary: Dictionary): Int32Array {
  if (dictionary.isOrdered) return rowRange(0, dictionary.size);
  const prefix = dictionary.utf8 ? bytePrefix(dictionary.utf8) : unitPrefix(dictionary.strings());
  const codes = rowRange(0, dictionary.size);
  const keys = allocate(Float64Array, dictionary.size);
  const pending = [0, dictionary.size, 0];
  while (pending.length > 0) {
    const step = pending.pop()!;
    const end = pending.pop()!;
    const start = pending.pop()!;
    for (let i = start; i < end; i++) keys[i] = prefix(codes[i], step);
    sortNumbers(keys.subarray(start, end), codes.subarray(start, end));
    for (let from = start, to = start; from < end; from = to) {
      while (to < end && keys[to] === keys[from]) to++;
      if (to - from > 1 && keys[from] !== 0) pending.push(from, to, step + 1);
    }
  }
  const ranks = allocate(Int32Array, dictionary.size);
  for (let rank = 0; rank < codes.length; rank++) ranks[codes[rank]] = rank;
  return ranks;
}

// The order of UTF-8 bytes is the order of code points.
function bytePrefix({ bytes, offsets }: Utf8Entries): Prefix {
  return (code, step) => {
    const start = offsets[code] + step * 6;
    const end = offsets[code + 1];
    let key = 0;
    for (let at = start; at < start + 6; at++) key = key * 257 + (at < end ? bytes[at] + 1 : 0);
    return key;
  };
}

function unitPrefix(strings: readonly string[]): Prefix {
  return (code, step) => {
    const text = strings[code];
    let key = 0;
    for (let at = step * 3; at < step * 3 + 3; at++) {
      key = key * 65_537 + (at < text.length ? unitRank(text.charCodeAt(at)) + 1 : 0);
    }
    return key;
  };
}
