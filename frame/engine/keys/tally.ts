/**
 * Counts the first `n` ids into `counts`. The loop reads four ids before it writes, because the CPU stalls a load
 * that follows a store to an address that it has not yet computed.
 */
export function tally(counts: Int32Array, ids: Int32Array, n: number): void {
  if (counts.length === 1) {
    counts[0] += n;
    return;
  }
  let i = 0;
  for (; i + 4 <= n; i += 4) {
    const a = ids[i],
      b = ids[i + 1],
      c = ids[i + 2],
      d = ids[i + 3];
    counts[a]++;
    counts[b]++;
    counts[c]++;
    counts[d]++;
  }
  for (; i < n; i++) counts[ids[i]]++;
}
