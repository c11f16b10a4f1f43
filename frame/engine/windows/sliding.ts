import { allocate } from "../../storage/memory.js";

/** How many rows a window has before and after the current row. */
export interface Span {
  readonly before: number;
  readonly after: number;
}

/** Row `i` has the window from `from[i]` up to `to[i]`, of at most `width` rows. `to` never moves back, and `from` seldom. */
export interface WindowBounds {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly width: number;
}

export function boundsOf(offsets: Int32Array, reach: Span | WindowBounds): WindowBounds {
  if ("width" in reach) return reach;
  const length = offsets[offsets.length - 1];
  const [before, after] = [Math.min(reach.before, length), Math.min(reach.after, length)];
  const [from, to] = [allocate(Int32Array, length), allocate(Int32Array, length)];
  for (let run = 0; run < offsets.length - 1; run++) {
    for (let start = offsets[run], end = offsets[run + 1], row = start; row < end; row++) {
      from[row] = Math.max(start, row - before);
      to[row] = Math.min(end, row + after + 1);
    }
  }
  return { from, to, width: Math.min(length, before + after + 1) };
}

/** A column and its windows. `counts[i]` is 1 if the statistic includes row `i`, and 0 if it skips it. */
export interface SliderInput {
  readonly values: Int32Array | Float64Array;
  readonly counts: Uint8Array;
  readonly bounds: WindowBounds;
}

/** A statistic that is told of each row that enters or leaves the window. */
export interface Slider {
  /** An included row enters (1) or leaves (-1). */
  change(row: number, sign: 1 | -1): void;
  result(): number;
}

/** The slider's result for each window. */
export function slide(slider: Slider, counts: Uint8Array, { from, to }: WindowBounds): Float64Array {
  const out = allocate(Float64Array, counts.length);
  for (let i = 0, low = 0, high = 0; i < out.length; low = from[i], high = to[i++]) {
    for (let row = low; row < from[i] && row < high; row++) if (counts[row]) slider.change(row, -1);
    for (let row = from[i]; row < low; row++) if (counts[row]) slider.change(row, 1);
    for (let row = Math.max(from[i], high); row < to[i]; row++) if (counts[row]) slider.change(row, 1);
    out[i] = slider.result();
  }
  return out;
}
