import { floatData, type FloatData, type IntData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { allValid, isValid, setValid } from "../../storage/validity.js";
import type { Runs } from "./timeline.js";

/** Which cells to fill. A null that is not filled is passed over; a NaN that is not filled is a value. */
export interface GapKinds {
  readonly nulls: boolean;
  readonly nans: boolean;
}

/** The runs of rows to fill along, as in a `Timeline`. Without `times`, the rows are evenly spaced. */
export interface Course extends Runs {
  readonly times: Float64Array | null;
}

/** Puts each gap on the straight line between the values around it. Gaps at a run's ends stay. */
export function interpolated(
  data: IntData | FloatData,
  { rows, times, offsets }: Course,
  gaps: GapKinds,
): FloatData {
  const known = data.validity;
  const { nulls, nans } = gaps;
  const out = allocate(Float64Array, data.length);
  out.set(data.values);
  if (known === null && !nans) return floatData(out);
  const validity = allValid(data.length);
  if (known) validity.set(known.subarray(0, validity.length));
  for (let run = 0; run < offsets.length - 1; run++) {
    for (let i = offsets[run], end = offsets[run + 1], last = -1; i < end; i++) {
      if (times !== null && times[i] !== times[i]) break;
      const row = rows === null ? i : rows[i];
      if (!isValid(known, row) || (nans && out[row] !== out[row])) continue;
      if (last >= 0 && i - last > 1) {
        const from = out[rows === null ? last : rows[last]];
        const rise = from === out[row] ? 0 : out[row] - from;
        const width = times === null ? i - last : times[i] - times[last];
        for (let k = last + 1; k < i; k++) {
          const gap = rows === null ? k : rows[k];
          if (!nulls && !isValid(known, gap)) continue;
          const way = times === null ? k - last : times[k] - times[last];
          out[gap] = way === 0 ? from : from + (rise * way) / width;
          setValid(validity, gap);
        }
      }
      last = i;
    }
  }
  return floatData(out, validity);
}
