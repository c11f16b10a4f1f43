import {
  type Completed,
  numberStepping,
  type Stepping,
  timeStepping,
  withMissingSteps,
} from "../../engine/series/steps.js";
import { timelineOf, withoutNaNs } from "../../engine/series/timeline.js";
import { wrapFrame } from "../../handles/frame.js";
import type { AnyFrame } from "../../handles/types.js";
import { showPath, showValue, TypeframeError } from "../../messages/error.js";
import { bigintData, booleanData, type Data, floatData, intData, timeData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isTypeless } from "../../storage/object-data.js";
import { take, takeOrNull } from "../../storage/take.js";
import { withColumn } from "../../storage/tree.js";
import { allValid, isValid, setNull } from "../../storage/validity.js";
import { hasCells } from "../../types/column-type.js";
import { requireSpan } from "../../time/duration.js";
import { zoneIn } from "../../time/find-zone.js";
import type { Zone } from "../../time/zone.js";
import { columnAt } from "../selectors/resolve.js";
import {
  noticeZoneOnDates,
  type SeriesHost,
  seriesOf,
  steppedType,
  type TimeColumn,
  timeColumnIn,
} from "./series.js";

const VERB = "complete";

/** How to step through a column, and how to make a column of the completed times. */
type Plan = readonly [Stepping, (completed: Completed) => Data];

function planForDates(column: TimeColumn, step: unknown, zone: Zone): Plan {
  const span = requireSpan(VERB, step);
  noticeZoneOnDates(VERB, column, zone);
  const type = column.data.type === "timestamp" ? "timestamp" : steppedType(span, zone);
  return [timeStepping(span, zone), ({ times }) => timeData(type, ...withoutNaNs(times))];
}

function planForNumbers({ data, path }: TimeColumn, step: unknown): Plan {
  const isWhole = data.type === "int" || data.type === "bigint";
  if (
    typeof step !== "number" ||
    !(step > 0 && step < Infinity) ||
    (data.type === "bigint" && step % 1 !== 0)
  ) {
    const problem = `${showPath(path)} holds numbers, so the step must be a${data.type === "bigint" ? " whole" : ""} number above 0, but is ${showValue(step)}`;
    throw new TypeframeError(VERB, problem, { path });
  }
  const make = ({ times, sources }: Completed): Data => {
    // NaN is a value among numbers, so only the column itself tells which rows are null.
    const validity = allValid(times.length);
    for (let i = 0; i < times.length; i++)
      if (sources[i] >= 0 && !isValid(data.validity, sources[i])) setNull(validity, i);
    if (!isWhole || step % 1 !== 0) return floatData(times, validity);
    if (data.type === "int") return intData(new Int32Array(times), validity);
    return bigintData(
      BigInt64Array.from(times, (time) => BigInt(time || 0)),
      validity,
    );
  };
  return [numberStepping(step), make];
}

/** For each row of the result, a row that its group had before. */
function groupMates({ sources, offsets }: Completed): Int32Array {
  const mates = allocate(Int32Array, sources.length);
  for (let g = 0; g < offsets.length - 1; g++)
    for (let i = offsets[g]; i < offsets[g + 1]; i++) mates[i] = sources[i] < 0 ? mates[i - 1] : sources[i];
  return mates;
}

export function complete(this: SeriesHost, column: unknown, step: unknown, options?: unknown): AnyFrame {
  const { data, groups, keyPaths, computedKeys } = seriesOf(this);
  if (computedKeys.length > 0) {
    const [key] = computedKeys;
    throw new TypeframeError(
      VERB,
      `the key ${showPath([key])} is computed, so no column would show the group of a new row`,
      {
        hint: `Make it a column first: add(${showValue(key)}, r => …).groupBy(${showValue(key)}).`,
      },
    );
  }
  const time = timeColumnIn(VERB, data, column, "dates or numbers");
  const zone = zoneIn(VERB, options);
  const isDates = hasCells(time.data, "Date") || (isTypeless(time.data) && typeof step !== "number");
  const [stepping, make] = isDates ? planForDates(time, step, zone) : planForNumbers(time, step);
  const completed = withMissingSteps(VERB, timelineOf(time.times, groups), stepping);
  // The columns that are filled in below are not worth gathering here.
  const filled = [...keyPaths, time.path];
  const blank = booleanData(allocate(Uint8Array, data.length));
  let result = takeOrNull(
    filled.reduce((all, path) => (path.length === 1 ? withColumn(VERB, all, path, blank) : all), data),
    completed.sources,
  );
  const mates = keyPaths.length > 0 ? groupMates(completed) : undefined;
  for (const path of keyPaths)
    result = withColumn(VERB, result, path, take(columnAt(VERB, data, path).data, mates!));
  return wrapFrame(withColumn(VERB, result, time.path, make(completed)));
}
