import type { TimeSpan } from "./duration.js";
import type { ZoneOption } from "./find-zone.js";
import type { FirstYearOption } from "./parse.js";

type MaybeDate = Date | null | undefined;

/** `R`, or null where the argument `A` may be missing. */
type OrNull<A, R> = A extends null | undefined ? null : R;

type Part = <D extends MaybeDate>(date: D, options?: ZoneOption) => OrNull<D, number>;

export interface DateFunctions {
  /**
   * The year.
   * @example
   * dt.year(new Date("2024-12-30T18:45:10Z")); // 2024
   */
  readonly year: Part;
  /**
   * The quarter, from 1 to 4.
   * @example
   * dt.quarter(new Date("2024-12-30T18:45:10Z")); // 4
   */
  readonly quarter: Part;
  /**
   * The month, from 1 to 12.
   * @example
   * dt.month(new Date("2024-12-30T18:45:10Z")); // 12
   */
  readonly month: Part;
  /**
   * The day of the month, from 1 to 31.
   * @example
   * dt.day(new Date("2024-12-30T18:45:10Z"), { zone: "Asia/Tokyo" }); // 31
   */
  readonly day: Part;
  /**
   * The day of the year, from 1 to 366.
   * @example
   * dt.dayOfYear(new Date("2024-12-30T18:45:10Z")); // 365
   */
  readonly dayOfYear: Part;
  /**
   * The day of the week, from 1 for Monday to 7 for Sunday.
   * @example
   * dt.weekday(new Date("2024-12-30T18:45:10Z")); // 1
   */
  readonly weekday: Part;
  /**
   * The ISO week, from 1 to 53. Week 1 has the year's first Thursday.
   * @example
   * dt.week(new Date("2024-12-30T18:45:10Z")); // 1
   */
  readonly week: Part;
  /**
   * The year that the ISO week belongs to.
   * @example
   * dt.weekYear(new Date("2024-12-30T18:45:10Z")); // 2025
   */
  readonly weekYear: Part;
  /**
   * The hour, from 0 to 23.
   * @example
   * dt.hour(new Date("2024-12-30T18:45:10Z"), { zone: "Europe/Berlin" }); // 19
   */
  readonly hour: Part;
  /**
   * The minute, from 0 to 59.
   * @example
   * dt.minute(new Date("2024-12-30T18:45:10Z")); // 45
   */
  readonly minute: Part;
  /**
   * The second, from 0 to 59.
   * @example
   * dt.second(new Date("2024-12-30T18:45:10Z")); // 10
   */
  readonly second: Part;
  /**
   * The start of the period that a time is in. Weeks start on Monday.
   * @example
   * dt.floor(new Date("2024-05-17T09:40Z"), "month"); // 2024-05-01
   */
  floor<D extends MaybeDate>(date: D, span: TimeSpan, options?: ZoneOption): OrNull<D, Date>;
  /**
   * The time one span later, or earlier if the span is negative. Days and months keep the time on the clock.
   * @example
   * dt.add(new Date("2024-01-31"), "1 month"); // 2024-02-29
   */
  add<D extends MaybeDate>(date: D, span: TimeSpan, options?: ZoneOption): OrNull<D, Date>;
  /**
   * The number of whole spans from `earlier` to `later`. It is negative if `later` comes first.
   * @example
   * dt.diff(new Date("2024-03-01"), new Date("2024-02-01"), "day"); // 29
   */
  diff<A extends MaybeDate, B extends MaybeDate>(
    later: A,
    earlier: B,
    span: TimeSpan,
    options?: ZoneOption,
  ): OrNull<A, OrNull<B, number>>;
  /**
   * Whether two times are the same instant, which `===` does not tell. With a span, whether they are in the same period.
   * @example
   * dt.same(new Date("2024-03-01"), new Date("2024-03-31"), "month"); // true
   */
  same<A extends MaybeDate, B extends MaybeDate>(
    a: A,
    b: B,
    span?: TimeSpan,
    options?: ZoneOption,
  ): OrNull<A, OrNull<B, boolean>>;
  /**
   * A time as text, by a pattern of Unicode's letters.
   * @example
   * dt.format(new Date("2024-01-15"), "EEE d MMM yyyy"); // "Mon 15 Jan 2024"
   */
  format<D extends MaybeDate>(date: D, pattern: string, options?: ZoneOption): OrNull<D, string>;
  /**
   * The time that a text spells, by a pattern of Unicode's letters. A text that does not fit is an error.
   * @example
   * dt.parse("15.01.2024", "dd.MM.yyyy"); // 2024-01-15
   */
  parse<S extends string | null | undefined>(
    text: S,
    pattern: string,
    options?: ZoneOption & FirstYearOption,
  ): OrNull<S, Date>;
}
