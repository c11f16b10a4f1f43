import type { Division } from "../../engine/statistics/blocks.js";
import { timesOf } from "../../engine/series/timeline.js";
import { dataOf } from "../../handles/frame.js";
import type { AnyFrame } from "../../handles/types.js";
import { showPath, TypeframeError } from "../../messages/error.js";
import { host } from "../../messages/host.js";
import { splitOptions } from "../../messages/options.js";
import type { GroupData } from "../../storage/data.js";
import { isTypeless } from "../../storage/object-data.js";
import type { Located, Path } from "../../storage/tree.js";
import type { Duration } from "../../time/duration.js";
import { UTC, type Zone } from "../../time/zone.js";
import { groupedOf, isGroupBy } from "../grouping/handle.js";
import type { AnyGroupBy } from "../grouping/types.js";
import { resolveColumn } from "../selectors/resolve.js";
import { type Options, requireKnownOptions } from "../statistics/settings.js";
import { kindOf } from "../statistics/suitability.js";
import { hasCells, type TimeType } from "../../types/column-type.js";

export type SeriesHost = AnyFrame | AnyGroupBy;

/** A frame as one series, or a grouped frame as one for each group. */
export interface Series {
  readonly data: GroupData;
  readonly groups: Division;
  readonly keys: GroupData | null;
  readonly keyPaths: readonly Path[];
  readonly computedKeys: readonly string[];
}

export function seriesOf(frame: SeriesHost): Series {
  return isGroupBy(frame)
    ? groupedOf(frame)
    : { data: dataOf(frame), groups: null, keys: null, keyPaths: [], computedKeys: [] };
}

/** Checks a verb's options. One of them may be a function, as in `{ by: c => c.log.at }`. */
export function optionsIn(verb: string, given: unknown, known: readonly string[]): Options {
  const [rest, options] = splitOptions<Options>(verb, [given], known);
  return rest.length === 0 ? options : requireKnownOptions(verb, given, known);
}

/** The column that orders a series, and its values as `timesOf` gives them. */
export interface TimeColumn extends Located {
  readonly times: Float64Array;
}

export function requireTimes(verb: string, column: Located, need: "dates" | "dates or numbers"): TimeColumn {
  const { data, path } = column;
  const suits = need !== "dates" || hasCells(data, "Date") || isTypeless(data);
  const times = suits ? timesOf(data) : undefined;
  if (times) return { ...column, times };
  const problem =
    suits && data.type === "bigint"
      ? `${showPath(path)} has integers too large to be compared as numbers`
      : `${showPath(path)} ${kindOf(data)}, but ${verb} needs ${need}`;
  const options = data.type === "string" ? "" : ', { unit: "seconds" }';
  throw new TypeframeError(verb, problem, {
    path,
    hint: `Make dates of it first, with convert(...).to("timestamp"${options}).`,
  });
}

export function timeColumnIn(
  verb: string,
  data: GroupData,
  selection: unknown,
  need: "dates" | "dates or numbers",
): TimeColumn {
  if (selection !== undefined) return requireTimes(verb, resolveColumn(verb, data, selection), need);
  throw new TypeframeError(verb, "the column of times is missing");
}

/** The type of times that are made by stepping from a midnight in UTC. */
export function steppedType(span: Duration, zone: Zone): TimeType {
  return span.measure !== "milliseconds" && zone === UTC ? "date" : "timestamp";
}

/** A date is midnight in UTC, which west of Greenwich is the day before. */
export function noticeZoneOnDates(verb: string, { data, path }: Located, zone: Zone): void {
  if (data.type !== "date" || zone === UTC || data.length === data.nullCount) return;
  host.notify(
    `${verb}: ${showPath(path)} holds dates, which are midnights in UTC and not in ${zone.name}. Leave out zone to take them as calendar days.`,
  );
}
