import type { Data } from "../../storage/data.js";
import { showValue } from "../../messages/error.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import type { Validity } from "../../storage/validity.js";
import { wordsOf } from "../stored/integers.js";
import type { Place } from "../stored/place.js";
import { fromIntervals, fromMilliseconds, fromTimestamps } from "../stored/times.js";
import type { TimeType } from "../../types/column-type.js";

export type Texts = readonly (string | null)[];

const TIME = /^(\d{4,})-(\d\d)-(\d\d)(?: (\d\d:\d\d:\d\d)(\.\d+)?([+-][\d:]+)?)?( BC)?$/;
const INTERVAL =
  /^(?:([+-]?\d+) years? ?)?(?:([+-]?\d+) mons? ?)?(?:([+-]?\d+) days? ?)?(?:([+-]?\d+:\d\d:\d\d)(\.\d+)?)?$/;

/** Whole milliseconds since 1970, and the microseconds after them. */
type Time = readonly [ms: number, micros: number];

function timeOf(place: Place, text: string): Time {
  if (text.endsWith("infinity")) return [text.startsWith("-") ? -Infinity : Infinity, 0];
  const [, printed, month, day, clock = "0", fraction = 0, zone = "0", bc] =
    TIME.exec(text) ?? refuse(place, text);
  // The calendar repeats every 400 years, which brings any year within the reach of Date.
  const year = bc ? 1 - +printed : +printed;
  const cycles = Math.floor(year / 400) - 5;
  const midnight = Date.UTC(year - 400 * cycles, +month - 1, +day) + cycles * 146_097 * MS_PER_DAY;
  return [midnight + clockMs(clock) - clockMs(zone), Math.round(+fraction * 1e6)];
}

export function timeColumn(place: Place, type: TimeType, texts: Texts, validity: Validity): Data {
  const cells = texts.map((text) => (text === null ? null : timeOf(place, text)));
  if (type === "date" || cells.some((cell) => cell && Math.abs(cell[0]) > 8.64e15)) {
    return fromMilliseconds(
      place,
      type,
      Float64Array.from(cells, (cell) => (cell ? cell[0] + cell[1] / 1000 : 0)),
      validity,
    );
  }
  const counts = BigInt64Array.from(cells, (cell) => (cell ? BigInt(cell[0]) * 1000n + BigInt(cell[1]) : 0n));
  return fromTimestamps(place, wordsOf(counts), 6, validity);
}

/** Hours, perhaps with minutes and seconds, and with one sign for all. */
function clockMs(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.split(":").map((part) => Math.abs(+part));
  return (hours * 3600 + minutes * 60 + seconds) * (text.startsWith("-") ? -1000 : 1000);
}

export function intervalColumn(place: Place, texts: Texts, validity: Validity): Data {
  return fromIntervals(texts.length, validity, (i) => {
    const [, years = 0, months = 0, days = 0, clock = "0", fraction = 0] =
      INTERVAL.exec(texts[i]!) ?? refuse(place, texts[i]!);
    const micros = Math.round(+fraction * 1e6) * (clock.startsWith("-") ? -1 : 1);
    return [12 * +years + +months, +days, (clockMs(clock) * 1000 + micros) / 1000];
  });
}

export function refuse(place: Place, text: string): never {
  throw place.error(
    `holds ${showValue(text)}, which is not in PostgreSQL's default format`,
    "On this connection, set DateStyle = ISO, IntervalStyle = postgres and bytea_output = hex.",
  );
}
