/**
 * At most `size` rows, in order: one from each of that many equal stretches. Its place in the stretch varies, so that
 * data with a period is not met at one phase, but is the same on every run.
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
