const SHORT = 12;

/**
 * Quickselect: rearranges `values[start .. end]` so that position `wanted` holds its sorted value, with nothing
 * greater before it and nothing less after it. Returns the end of the sorted run that starts at `wanted`. The values
 * must not include NaN.
 */
export function select(values: Float64Array, start: number, end: number, wanted: number): number {
  if (wanted === start && end - start > SHORT) return selectLeast(values, start, end);
  while (end - start > SHORT) {
    const pivot = pickPivot(values, start, end);
    const split = moveLess(values, start, end, pivot);
    if (wanted < split) end = split;
    else if (split > start) start = split;
    else {
      // The pivot is the minimum. Skipping all values equal to it keeps data with many ties fast.
      start = moveEqual(values, start, end, pivot);
      if (wanted < start) return start;
    }
  }
  for (let i = start + 1; i < end; i++) {
    const x = values[i];
    let at = i;
    for (; at > start && values[at - 1] > x; at--) values[at] = values[at - 1];
    values[at] = x;
  }
  return end;
}

function selectLeast(values: Float64Array, start: number, end: number): number {
  let at = start;
  let least = values[start];
  for (let i = start + 1; i < end; i++) {
    if (values[i] < least) least = values[(at = i)];
  }
  values[at] = values[start];
  values[start] = least;
  return start + 1;
}

/** The median of three values at pseudo-random positions, so that sorted or periodic data is not a worst case. */
function pickPivot(values: Float64Array, start: number, end: number): number {
  const third = ((end - start) / 3) | 0;
  const at = start + ((Math.imul(start + end, 0x9e3779b1) >>> 1) % third);
  const a = values[at];
  const b = values[at + third];
  const c = values[at + 2 * third];
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

// Branchless partitions: they always swap, and advance `split` only on a match, since a branch would be mispredicted.

function moveLess(values: Float64Array, start: number, end: number, pivot: number): number {
  let split = start;
  for (let i = start; i < end; i++) {
    const x = values[i];
    values[i] = values[split];
    values[split] = x;
    split += +(x < pivot);
  }
  return split;
}

function moveEqual(values: Float64Array, start: number, end: number, pivot: number): number {
  let split = start;
  for (let i = start; i < end; i++) {
    const x = values[i];
    values[i] = values[split];
    values[split] = x;
    split += +(x <= pivot);
  }
  return split;
}
