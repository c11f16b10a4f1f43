import { concatData } from "../../engine/values/concat.js";
import type { Data } from "../../storage/data.js";
import { gatherInt32 } from "../../storage/gather.js";
import { allocate } from "../../storage/memory.js";
import { bothValid, isValid, type Validity } from "../../storage/validity.js";
import { type Codes, codesOf, fitsTable, intCodes } from "../../engine/keys/codes.js";
import { distinctIds } from "../../engine/keys/distinct-ids.js";
import { translateCodes } from "../../engine/keys/translate.js";

/** For each left row, the right rows with the same key, as a chain that ends in -1. */
export interface Matches {
  readonly first: Int32Array;
  /** For each right row, the next with its key. Absent where no key stands twice. */
  readonly next: Int32Array | undefined;
}

/** Finds the right rows for each left row. A key with a null in it matches nothing, unless `matchNulls`. */
export function matchKeys(left: readonly Data[], right: readonly Data[], matchNulls: boolean): Matches {
  const [l, r] = [left[0], right[0]];
  if (left.length === 1 && !(matchNulls && l.validity && r.validity)) {
    if (
      l.type === "string" &&
      r.type === "string" &&
      fitsTable(l.dictionary.size + r.dictionary.size, l.length + r.length)
    ) {
      const { heads, next } = chain(codesOf(r));
      const translated =
        l.dictionary === r.dictionary
          ? heads
          : translateCodes(l.dictionary, r.dictionary).map((code) => (code < 0 ? -1 : heads[code]));
      return { first: probe(l.values, 0, l.validity, translated), next };
    }
    const codes = r.type === "int" ? intCodes(r) : undefined;
    if (l.type === "int" && codes && fitsTable(codes.count, l.length + r.length)) {
      const { heads, next } = chain(codes);
      return { first: probe(l.values, codes.base, l.validity, heads), next };
    }
  }
  // With the right rows in front, their keys get the lowest ids.
  const { ids, count } = distinctIds(
    left.map((key, k) => concatData([right[k], key])),
    l.length + r.length,
  );
  const validity = matchNulls
    ? null
    : right.reduce<Validity>((all, key) => bothValid(all, key.validity, r.length), null);
  const { heads, next } = chain({ values: ids.subarray(0, r.length), base: 0, count, validity });
  return { first: gatherInt32(heads, ids.subarray(r.length)), next };
}

/** For each code its first row, and for each row the next with its code. */
function chain({ values, base, count, validity }: Codes): {
  heads: Int32Array;
  next: Int32Array | undefined;
} {
  const heads = allocate(Int32Array, count).fill(-1);
  // Writing alone does not wait for the cache, and is all that it takes when the keys are unique.
  let rows = 0;
  for (let row = values.length - 1; row >= 0; row--) {
    if (!isValid(validity, row)) continue;
    heads[values[row] - base] = row;
    rows++;
  }
  for (let code = 0; code < count; code++) rows -= (heads[code] >>> 31) ^ 1;
  if (rows === 0) return { heads, next: undefined };
  heads.fill(-1);
  const next = allocate(Int32Array, values.length);
  for (let row = values.length - 1; row >= 0; row--) {
    if (!isValid(validity, row)) continue;
    next[row] = heads[values[row] - base];
    heads[values[row] - base] = row;
  }
  return { heads, next };
}

function probe(values: Int32Array, base: number, validity: Validity, heads: Int32Array): Int32Array {
  const first = allocate(Int32Array, values.length);
  for (let i = 0; i < values.length; i++) {
    const code = values[i] - base;
    first[i] = code >= 0 && code < heads.length ? heads[code] : -1;
  }
  if (validity !== null)
    for (let i = 0; i < values.length; i++) first[i] |= ((validity[i >> 3] >> (i & 7)) & 1) - 1;
  return first;
}
