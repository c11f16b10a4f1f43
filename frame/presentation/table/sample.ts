/**
 * A stratified sample of at most `size` rows, in order: one from each of `size` equal intervals. The position within
 * an interval is pseudo-random, so periodic data is not sampled at one phase. The seed is fixed.
 */
export function sampleRows(length: number, size: number): Int32Array {
  const rows = new Int32Array(Math.min(length, size));
  let seed = 1;
  for (let i = 0; i < rows.length; i++) {
    const start = Math.floor((i * length) / rows.length);
    const end = Math.floor(((i + 1) * length) / rows.length);
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    rows[i] = start + Math.floor((seed / 2 ** 32) * (end - start));
  }
  return rows;
}
