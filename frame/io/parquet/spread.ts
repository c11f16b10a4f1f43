/** Where a page's values go: rows `at` up to `end` of a column, but for those that are null in `validity`. */
export interface Rows {
  readonly out: Int32Array;
  readonly width: number;
  readonly validity: Uint8Array;
  readonly at: number;
  readonly end: number;
}

// These loops do not branch on nulls, which fall at random. A null row reads the next value and masks it to zero.

/** Spreads `count` values over the rows. */
export function spread(values: Int32Array, count: number, { out, width, validity, at, end }: Rows): void {
  if (count === end - at) return out.set(values.subarray(0, count * width), at * width);
  let next = 0;
  if (width === 1) {
    for (let i = at; i < end; i++) {
      const valid = (validity[i >> 3] >> (i & 7)) & 1;
      out[i] = values[next] & -valid;
      next += valid;
    }
  } else if (width === 2) {
    for (let i = at; i < end; i++) {
      const valid = (validity[i >> 3] >> (i & 7)) & 1;
      out[2 * i] = values[next] & -valid;
      out[2 * i + 1] = values[next + 1] & -valid;
      next += 2 * valid;
    }
  } else {
    for (let i = at; i < end; i++) {
      if ((validity[i >> 3] >> (i & 7)) & 1)
        for (let k = 0; k < width; k++) out[i * width + k] = values[next++];
    }
  }
}

/** Replaces dictionary indices by their entries. `out` may be `indices` itself if `width` is 1. */
export function lookUp(
  indices: Int32Array,
  count: number,
  entries: Int32Array,
  size: number,
  width: number,
  out: Int32Array,
): void {
  for (let i = 0; i < count; i++) {
    const index = indices[i];
    if (index < 0 || index >= size) throw new Error("a page points outside its dictionary");
    if (width === 1) out[i] = entries[index];
    else for (let k = 0; k < width; k++) out[i * width + k] = entries[index * width + k];
  }
}

/** Turns 64-bit integers into 32-bit ones in place. It fails at the first that does not fit. */
export function narrow(words: Int32Array, count: number): boolean {
  for (let i = 0; i < count; i++) {
    const low = words[2 * i];
    if (words[2 * i + 1] !== low >> 31) return false;
    words[i] = low;
  }
  return true;
}
