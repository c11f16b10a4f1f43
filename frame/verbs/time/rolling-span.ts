import { type Runs, timelineOf } from "../../engine/series/timeline.js";
import { boundsOverSpan } from "../../engine/series/window-bounds.js";
import type { WindowShape } from "../../engine/windows/rolled.js";
import { isColumn } from "../../handles/column.js";
import { requireCount } from "../../messages/arguments.js";
import { TypeframeError } from "../../messages/error.js";
import { requireSpan } from "../../time/duration.js";
import { requireZone } from "../../time/find-zone.js";
import type { WindowReceiver } from "../windows/apply.js";
import { optionsIn, noticeZoneOnDates, seriesOf, timeColumnIn } from "./series.js";

/** The windows of `rolling("30 days", { by })`, and the order of rows in which they are ranges. */
export function windowsOverSpan(host: WindowReceiver, size: string, given: unknown): [WindowShape, Runs] {
  const verb = "rolling";
  const span = requireSpan(verb, size);
  const options = optionsIn(verb, given, ["by", "zone", "minValues"]);
  if (isColumn(host) || options.by === undefined) {
    throw new TypeframeError(
      verb,
      "a window over a span needs a frame, and its column of times as the option by",
      {
        hint: `Write df.rolling(${JSON.stringify(size)}, { by: "at" }).mean("price").`,
      },
    );
  }
  const minValues = requireCount(verb, "minValues", options.minValues ?? 1);
  const zone = requireZone(verb, options.zone);
  const { data, groups } = seriesOf(host);
  const time = timeColumnIn(verb, data, options.by, "dates");
  noticeZoneOnDates(verb, time, zone);
  const line = timelineOf(time.times, groups);
  return [
    { reach: boundsOverSpan(line, span, zone), minValues },
    { rows: line.rows, offsets: line.offsets },
  ];
}
