// The keys of a table of strings, and the search for many of them at once, in which the waits for memory overlap.

/** A string this short is its own key, so finding it touches one slot and nothing else. */
const INLINE = 12;
// The bytes 0xff and 0xfe are never in UTF-8. One pads short keys, and the other makes a key that is never found.
const LONG = 0xfefefefe | 0;
const PADDING = Int32Array.from({ length: 16 * 4 }, (_, i) => {
  const kept = (i >> 2) - (i & 3) * 4;
  return kept >= 4 ? 0 : kept <= 0 ? -1 : -1 << (kept * 8);
});

/** A power of two. */
const BATCH = 512;

// Exported apart from their declarations, they stay constants to V8 in this file.
export { BATCH, INLINE };

/** A table with more numbers than this does not stay in the cache. */
const CACHED = 2 ** 16;

/** Four numbers to a string: three of key, then their hash. */
const keys = new Int32Array(4 * BATCH);
const found = new Int32Array(BATCH);

/** One of the three words of a short string's key. */
export function keyWord(text: DataView, start: number, length: number, word: number): number {
  return text.getInt32((start + 4 * word) | 0, true) | PADDING[((length & 15) << 2) + word];
}

export function mix(a: number, b: number, c: number): number {
  const hash =
    (Math.imul(a, 0x9e3779b1) +
      Math.imul(b ^ (b >>> 15), 0x85ebca6b) +
      Math.imul(c ^ (c >>> 13), 0xc2b2ae35)) |
    0;
  return Math.imul(hash ^ (hash >>> 16), 0x27d4eb2f);
}

/** Puts a string at a place in the batch. One whose length is negative or not short will not be found. */
export function setKey(place: number, text: DataView, start: number, length: number): void {
  const at = (place & (BATCH - 1)) << 2;
  let a = 0;
  let b = -1;
  let c = LONG;
  if (length >>> 0 <= INLINE) {
    a = keyWord(text, start, length, 0);
    b = keyWord(text, start, length, 1);
    c = keyWord(text, start, length, 2);
  }
  keys[at] = a;
  keys[at + 1] = b;
  keys[at + 2] = c;
  keys[at + 3] = mix(a, b, c);
}

/** The codes of the batch's first strings, with -1 for those that it did not find. The next call reuses the array. */
export function findKeys(slots: Int32Array, shift: number, count: number): Int32Array {
  if (slots.length > CACHED) touch(slots, shift | 0, count | 0);
  search(slots, shift | 0, count | 0);
  return count === BATCH ? found : found.subarray(0, count);
}

function touch(slots: Int32Array, shift: number, count: number): void {
  let all = 0;
  for (let k = 0; k < count; k++) all |= slots[(keys[((k & (BATCH - 1)) << 2) + 3] >>> shift) << 2];
  // A read whose value goes nowhere would be left out.
  found[0] = all;
}

function search(slots: Int32Array, shift: number, count: number): void {
  const mask = (slots.length - 1) | 0;
  for (let k = 0; k < count; k++) {
    const key = (k & (BATCH - 1)) << 2;
    const a = keys[key],
      b = keys[key + 1],
      c = keys[key + 2];
    let at = (keys[key + 3] >>> shift) << 2;
    let entry = slots[at | 3];
    while (((slots[at] ^ a) | (slots[at | 1] ^ b) | (slots[at | 2] ^ c)) !== 0 && entry !== 0) {
      at = (at + 4) & mask;
      entry = slots[at | 3];
    }
    found[k & (BATCH - 1)] = (entry - 1) | 0;
  }
}
