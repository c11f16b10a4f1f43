import { type GapKinds, interpolated } from "../../engine/series/interpolate.js";
import { timelineOf } from "../../engine/series/timeline.js";
import { asNumbers } from "../../engine/statistics/as-numbers.js";
import type { AnyFrame } from "../../handles/types.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { splitOptions } from "../../messages/options.js";
import { isTypeless } from "../../storage/object-data.js";
import type { Located } from "../../storage/tree.js";
import { changeColumns } from "../columns/change.js";
import { requireColumns } from "../columns/clause.js";
import { requireSuitable } from "../statistics/suitability.js";
import { optionsIn, type Series, type SeriesHost, seriesOf, timeColumnIn } from "./series.js";

const VERB = "interpolate";

/** Fills the gaps of some columns in each series. This is also the ending `.interpolate()` of `fillNulls` and its kin. */
export function interpolateColumns(
  { data, groups }: Pick<Series, "data" | "groups">,
  columns: readonly Located[],
  gaps: GapKinds,
  options: unknown,
): AnyFrame {
  const { by } = optionsIn(VERB, options, ["by"]);
  for (const column of columns) requireSuitable(VERB, "numbers", column);
  const course =
    by === undefined
      ? { times: null, ...(groups?.layout ?? { rows: null, offsets: Int32Array.of(0, data.length) }) }
      : timelineOf(timeColumnIn(VERB, data, by, "dates or numbers").times, groups);
  return changeColumns(VERB, data, columns, ({ data: cells, path }) => {
    if (isTypeless(cells)) return cells;
    const numbers = asNumbers(cells);
    if (numbers) return interpolated(numbers, course, gaps);
    throw new TypeframeError(VERB, `${showPath(path)} has bigints that a float would round`, {
      path,
      hint: 'If that is acceptable, use convert(...).to("float") first.',
    });
  });
}

export function interpolate(this: SeriesHost, ...args: unknown[]): AnyFrame {
  const series = seriesOf(this);
  const [selection, options] = splitOptions(VERB, args, ["by"]);
  return interpolateColumns(
    series,
    requireColumns(VERB, series.data, selection),
    { nulls: true, nans: false },
    options,
  );
}
