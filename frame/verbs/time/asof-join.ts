import { type AsofDirection, nearestRows } from "../../engine/series/nearest-rows.js";
import { requireFrame, wrapFrame } from "../../handles/frame.js";
import type { AnyFrame } from "../../handles/types.js";
import { requireOneOf } from "../../messages/arguments.js";
import { showValue, showPath, TypeframeError } from "../../messages/error.js";
import { addTime } from "../../time/add.js";
import { hasCells } from "../../types/column-type.js";
import { requireSignedSpan } from "../../time/duration.js";
import { requireZone } from "../../time/find-zone.js";
import { assembleJoin } from "../joins/assemble.js";
import { resolveJoinKeys } from "../joins/keys.js";
import { matchKeys } from "../joins/matches.js";
import type { Options } from "../statistics/settings.js";
import { optionsIn, requireTimes, type SeriesHost, seriesOf } from "./series.js";

const VERB = "asofJoin";
const DIRECTIONS: readonly AsofDirection[] = ["backward", "forward", "nearest"];

/** The test of whether two times are within the tolerance, if there is one. */
function readTolerance(
  { tolerance, zone: name }: Options,
  isDates: boolean,
): ((time: number, other: number) => boolean) | undefined {
  const zone = requireZone(VERB, name);
  if (tolerance === undefined) return undefined;
  if (isDates) {
    const span = requireSignedSpan(VERB, tolerance);
    if (span.count >= 0)
      return (time, other) =>
        other < time ? other >= addTime(time, span, zone, -1) : other <= addTime(time, span, zone);
  } else if (typeof tolerance === "number" && tolerance >= 0)
    return (time, other) => Math.abs(time - other) <= tolerance;
  const wanted = isDates ? "a span that is not negative" : "a number from 0, since the keys are numbers";
  throw new TypeframeError(VERB, `tolerance must be ${wanted}, but is ${showValue(tolerance)}`);
}

export function asofJoin(this: SeriesHost, other: unknown, on: unknown, given?: unknown): AnyFrame {
  const { data: left, keyPaths, computedKeys } = seriesOf(this);
  if (computedKeys.length > 0) {
    throw new TypeframeError(
      "asofJoin",
      `the key ${showPath([computedKeys[0]])} is computed, so the other frame lacks it`,
      {
        hint: "Add it as a column to both frames, and group by that.",
      },
    );
  }
  const right = requireFrame(VERB, "the first argument", other);
  const options = optionsIn(VERB, given, ["by", "direction", "tolerance", "zone"]);
  const direction = requireOneOf(VERB, "direction", options.direction ?? "backward", DIRECTIONS);
  const time = on === undefined ? undefined : resolveJoinKeys(VERB, left, right, [on]);
  if (time?.left.length !== 1) {
    throw new TypeframeError(VERB, "the second argument must be one column of times", {
      hint: 'Keys that must be equal go in the option by: asofJoin(quotes, "at", { by: "symbol" }).',
    });
  }
  const [leftTime, rightTime] = [time.left[0], time.right[0]].map((column) =>
    requireTimes(VERB, column, "dates or numbers"),
  );
  const isDates =
    hasCells(leftTime.data, "Date") ||
    hasCells(rightTime.data, "Date") ||
    (leftTime.data.type === "object" && typeof options.tolerance === "string");
  const groupKeys = keyPaths.map(
    (path) => (c: object) => path.reduce<unknown>((group, name) => Reflect.get(group as object, name), c),
  );
  const by = [...groupKeys, ...[options.by ?? []].flat()];
  const keys =
    by.length > 0 ? resolveJoinKeys(VERB, left, right, by) : { left: [], right: [], matchNulls: false };
  // A key is numbered by the first right row that has it.
  const rightKeys = keys.right.map((key) => key.data);
  const [leftIds, rightIds] = [keys.left, keys.right].map((side) =>
    side.length > 0
      ? matchKeys(
          side.map((key) => key.data),
          rightKeys,
          keys.matchNulls,
        ).first
      : null,
  );
  const matches = nearestRows(
    { times: leftTime.times, keys: leftIds },
    { times: rightTime.times, keys: rightIds },
    leftIds ? right.length : 1,
    direction,
    readTolerance(options, isDates),
  );
  const isPair = Object.getPrototypeOf(on) === Object.prototype;
  const merged = { ...keys, right: isPair ? keys.right : [...keys.right, rightTime] };
  return wrapFrame(assembleJoin(VERB, "left", left, right, { left: undefined, right: matches }, merged));
}
