import { Groups } from "../../engine/keys/groups.js";
import { periodsOf } from "../../engine/series/periods.js";
import { timeOrder, withoutNaNs } from "../../engine/series/timeline.js";
import { timeData } from "../../storage/data.js";
import { gatherFloat64, gatherInt32 } from "../../storage/gather.js";
import { take } from "../../storage/take.js";
import { childrenOf, groupOf } from "../../storage/tree.js";
import { requireSpan } from "../../time/duration.js";
import { zoneIn } from "../../time/find-zone.js";
import { wrapGroupBy } from "../grouping/handle.js";
import type { AnyGroupBy } from "../grouping/types.js";
import { noticeZoneOnDates, type SeriesHost, seriesOf, steppedType, timeColumnIn } from "./series.js";

export function resample(this: SeriesHost, column: unknown, span: unknown, options?: unknown): AnyGroupBy {
  const verb = "resample";
  const { data, groups, keys, keyPaths, computedKeys } = seriesOf(this);
  const time = timeColumnIn(verb, data, column, "dates");
  const period = requireSpan(verb, span);
  const zone = zoneIn(verb, options);
  noticeZoneOnDates(verb, time, zone);
  // The rows are put in time order, so that a period's first row is its earliest.
  const order = timeOrder(time.times, groups);
  const { ids, starts, owners } = order
    ? periodsOf(
        verb,
        gatherFloat64(time.times, order),
        groups && new Groups(gatherInt32(groups.ids, order), groups.count),
        period,
        zone,
      )
    : periodsOf(verb, time.times, groups, period, zone);
  const key = { ...time, data: timeData(steppedType(period, zone), ...withoutNaNs(starts)) };
  return wrapGroupBy({
    data: order ? take(data, order) : data,
    keys: groupOf(verb, [...(keys ? childrenOf(take(keys, owners)) : []), key], starts.length),
    keyPaths: [...keyPaths, time.path],
    computedKeys,
    groups: new Groups(ids, starts.length),
  });
}
