// The arithmetic of times in SQL. An instant is a timestamp in UTC, and a clock is one in some zone.
import { showValue } from "../../messages/error.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import type { Duration } from "../../time/duration.js";
import { requireZone } from "../../time/find-zone.js";
import type { PartName } from "../../time/parts.js";
import type { Dialect } from "./dialect.js";
import { cast, type Term, termOf } from "./term.js";
import { Untranslatable } from "./untranslatable.js";

/** A zone's name, or its fixed offset in milliseconds. */
export type SqlZone = string | number;

export function sqlZone(verb: string, name: unknown): SqlZone {
  const zone = requireZone(verb, name);
  if (zone.isFixed) return zone.offsetAt(0);
  // PostgreSQL reads a short name, such as CET, as an offset without summer time.
  if (typeof name === "string" && name.includes("/"))
    return new Intl.DateTimeFormat("en", { timeZone: name }).resolvedOptions().timeZone;
  throw new Untranslatable(`the zone ${showValue(name)} needs its full name, such as "Europe/Oslo"`);
}

export function millisOf(dialect: Dialect, time: Term): string {
  return time.constant
    ? `(${Number(time.constant.value)})`
    : dialect.millis(cast(dialect, time.sql, "timestamp"));
}

export function clockOf(dialect: Dialect, time: Term, zone: SqlZone): Term {
  if (zone === 0) return time;
  if (typeof zone === "number") return shifted(dialect, time, zone);
  return termOf(dialect.toClock(cast(dialect, time.sql, "timestamp"), dialect.text(zone)), "timestamp", time);
}

/** Where the clocks show a time twice, it is the earlier instant. Engines differ in which they give. */
export function instantOf(dialect: Dialect, clock: Term, zone: SqlZone): Term {
  if (typeof zone === "number") return zone === 0 ? clock : shifted(dialect, clock, -zone);
  const [shown, name] = [cast(dialect, clock.sql, "timestamp"), dialect.text(zone)];
  const found = dialect.fromClock(shown, name);
  const earlier = `(${found} - INTERVAL '1' HOUR)`;
  const sql = `CASE WHEN ${dialect.toClock(earlier, name)} = ${shown} THEN ${earlier} ELSE ${found} END`;
  return termOf(sql, "timestamp", clock);
}

function shifted(dialect: Dialect, time: Term, millis: number): Term {
  return termOf(dialect.fromMillis(`(${millisOf(dialect, time)} + (${millis}))`), "timestamp", time);
}

export function partOf(dialect: Dialect, name: PartName, clock: Term): Term {
  const isOfDay = ["hour", "minute", "second"].includes(name);
  const time = isOfDay ? cast(dialect, clock.sql, "timestamp") : clock.sql;
  const part = name === "weekday" ? dialect.weekday(time) : `extract(${name} FROM ${time})`;
  return termOf(cast(dialect, name === "second" ? `floor(${part})` : part, "int"), "int", clock);
}

const quotient = (dialect: Dialect, whole: string, divisor: number): string =>
  divisor === 1 ? whole : cast(dialect, `floor(${cast(dialect, whole, "float")} / ${divisor})`, "bigint");

function monthsOf(dialect: Dialect, clock: Term): string {
  return `((${partOf(dialect, "year", clock).sql} - 1970) * 12 + ${partOf(dialect, "month", clock).sql} - 1)`;
}

/** Weeks start on Monday, 5 January 1970. */
const originOf = (span: Duration): number => (span.unit === "week" ? 4 * MS_PER_DAY : 0);

/** The number of the period that has this instant, counted from 1970. */
export function periodOf(dialect: Dialect, time: Term, span: Duration, zone: SqlZone): Term {
  if (span.measure === "milliseconds" && typeof zone === "string")
    throw new Untranslatable("in a zone with a name, SQL has periods only of days or longer");
  const clock = clockOf(dialect, time, zone);
  const sql =
    span.measure === "months"
      ? quotient(dialect, monthsOf(dialect, clock), span.count)
      : quotient(dialect, `(${millisOf(dialect, clock)} - ${originOf(span)})`, span.length);
  return termOf(sql, "bigint", time);
}

export function startOfPeriod(dialect: Dialect, period: Term, span: Duration, zone: SqlZone): Term {
  const clock =
    span.measure === "months"
      ? dialect.addMonths(dialect.fromMillis("0"), `(${period.sql} * ${span.count})`)
      : dialect.fromMillis(`(${period.sql} * ${span.length} + ${originOf(span)})`);
  if (zone === 0 && span.measure !== "milliseconds")
    return termOf(cast(dialect, clock, "date"), "date", period);
  return instantOf(dialect, termOf(clock, "timestamp", period), zone);
}

/** `sign` spans later, as `dt.add` has it. */
export function addSpan(dialect: Dialect, time: Term, span: Duration, zone: SqlZone, sign: number = 1): Term {
  if (span.measure === "milliseconds" || span.count === 0) return shifted(dialect, time, sign * span.count);
  const clock = clockOf(dialect, time, zone);
  const later =
    span.measure === "days"
      ? shifted(dialect, clock, sign * span.length).sql
      : dialect.addMonths(shifted(dialect, clock, 0).sql, `(${sign * span.count})`);
  if (clock.type === "date") return termOf(cast(dialect, later, "date"), "date", time);
  return instantOf(dialect, termOf(later, "timestamp", time), zone);
}

/** The whole spans between two times, as `dt.diff` has it. */
export function spansBetween(
  dialect: Dialect,
  later: Term,
  earlier: Term,
  span: Duration,
  zone: SqlZone,
): Term {
  if (span.measure !== "milliseconds" && typeof zone === "string")
    throw new Untranslatable("SQL cannot count days or months exactly in a zone with a name");
  const [a, b] = [later, earlier].map((time) => clockOf(dialect, time, typeof zone === "number" ? zone : 0));
  const whole = (to: Term, from: Term): string => {
    const months = `(${monthsOf(dialect, to)} - ${monthsOf(dialect, from)})`;
    const reached = dialect.millis(dialect.addMonths(cast(dialect, from.sql, "timestamp"), months));
    return `(${months} - CASE WHEN ${reached} > ${millisOf(dialect, to)} THEN 1 ELSE 0 END)`;
  };
  const gap = `(${millisOf(dialect, a)} - ${millisOf(dialect, b)})`;
  const [count, size] =
    span.measure === "months"
      ? [`CASE WHEN ${gap} < 0 THEN -${whole(b, a)} ELSE ${whole(a, b)} END`, span.count]
      : [gap, span.length];
  const sql = cast(dialect, dialect.truncate(`${cast(dialect, count, "float")} / ${size}`), "bigint");
  const type = span.length >= MS_PER_DAY ? "int" : "float";
  return { ...termOf(sql, type, later, earlier), isExact: true, isFinite: true, isWhole: true };
}
