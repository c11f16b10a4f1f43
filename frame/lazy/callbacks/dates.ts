// The functions of `dt`, and the methods of `Date`.
import type { Expr } from "../../expr/tree.js";
import { requireSignedSpan, requireSpan } from "../../time/duration.js";
import { zoneIn, type ZoneOption } from "../../time/find-zone.js";
import { type PartName, PARTS } from "../../time/parts.js";
import { type PatternField, splitPattern } from "../../time/pattern.js";
import { timePrinter } from "../../time/format.js";
import { UTC } from "../../time/zone.js";
import type { Dialect } from "../sql/dialect.js";
import { cast, isNullTerm, literal, NULL, requirePlain, type Term, termOf } from "../sql/term.js";
import {
  addSpan,
  clockOf,
  millisOf,
  partOf,
  periodOf,
  spansBetween,
  type SqlZone,
  sqlZone,
  startOfPeriod,
} from "../sql/times.js";
import { Untranslatable } from "../sql/untranslatable.js";
import { fixed, presentNumber, type Translator } from "./operand.js";
import { concatenated } from "./text.js";

/** The zone in a call's options. */
export function zoneOption(verb: string, options: unknown): SqlZone {
  zoneIn(verb, options);
  return sqlZone(verb, (options as ZoneOption | undefined)?.zone);
}

const millisecondOf = (dialect: Dialect, time: Term): Term =>
  termOf(cast(dialect, `(${millisOf(dialect, time)} % 1000 + 1000) % 1000`, "int"), "int", time);

const LETTERS: Readonly<Record<string, PartName | undefined>> = {
  ...{ y: "year", Q: "quarter", M: "month", w: "week", d: "day" },
  ...{ H: "hour", m: "minute", s: "second" },
};

function printed(dialect: Dialect, clock: Term, { letter, width }: PatternField): Term {
  const digits = (sql: string): Term => {
    const text = cast(dialect, sql, "string");
    return termOf(
      `lpad(${text}, CAST(greatest(${width}, length(${text})) AS INTEGER), '0')`,
      "string",
      clock,
    );
  };
  // A name comes from `dt.format` itself, asked about a day with each value of the part.
  const named = (part: PartName, count: number, instant: (value: number) => number): Term => {
    const print = timePrinter("dt.format", letter.repeat(width));
    const cases = Array.from(
      { length: count },
      (_, k) => `WHEN ${k + 1} THEN ${dialect.text(print(instant(k), UTC))}`,
    );
    return termOf(`CASE ${partOf(dialect, part, clock).sql} ${cases.join(" ")} END`, "string", clock);
  };
  if (letter === "E") return named("weekday", 7, (k) => Date.UTC(2024, 0, k + 1));
  if (letter === "M" && width > 2) return named("month", 12, (k) => Date.UTC(2024, k));
  if (letter === "Q") return named("quarter", 4, (k) => Date.UTC(2024, 3 * k));
  if (letter === "S" && width === 3) return digits(millisecondOf(dialect, clock).sql);
  const part = LETTERS[letter];
  if (!part) throw new Untranslatable(`SQL has no ${letter.repeat(width)} in a pattern`);
  return digits(`${partOf(dialect, part, clock).sql}${letter === "y" && width === 2 ? " % 100" : ""}`);
}

export function formatted(dialect: Dialect, clock: Term, pattern: unknown): Term {
  const pieces = splitPattern("dt.format", pattern);
  const text = concatenated(
    pieces.map((piece) =>
      typeof piece === "string" ? literal(dialect, piece) : printed(dialect, clock, piece),
    ),
  );
  if (text.nullable || !clock.nullable) return text;
  return termOf(`CASE WHEN ${clock.sql} IS NOT NULL THEN ${text.sql} END`, "string", clock);
}

/** `dt[name](...args)`, or nothing if SQL has no such function. */
export function dtFunction(
  { dialect, value }: Translator,
  name: string,
  args: readonly Expr[],
): Term | undefined {
  if (name === "parse") return undefined;
  const verb = `dt.${name}`;
  const count = name === "diff" || name === "same" ? 2 : 1;
  const times = args.slice(0, count).map((arg) => requirePlain(value(arg)));
  if (times.some(isNullTerm)) return NULL;
  const [time, other] = times;
  const [first, second] = args.slice(count).map((arg) => fixed(arg, "a span, a pattern or a zone"));
  if (name in PARTS)
    return partOf(dialect, name as PartName, clockOf(dialect, time, zoneOption(verb, first)));
  const zone = zoneOption(verb, second);
  if (name === "format") return formatted(dialect, clockOf(dialect, time, zone), first);
  if (name === "add") return addSpan(dialect, time, requireSignedSpan(verb, first), zone);
  const span = requireSpan(verb, name === "same" ? (first ?? "millisecond") : first);
  if (name === "diff") return spansBetween(dialect, time, other, span, zone);
  const periods = times.map((each) => periodOf(dialect, each, span, zone));
  if (name === "floor") return startOfPeriod(dialect, periods[0], span, zone);
  return termOf(`(${periods[0].sql} = ${periods[1].sql})`, "boolean", ...times);
}

const GETTERS: Readonly<Record<string, readonly [PartName, string?] | undefined>> = {
  getUTCFullYear: ["year"],
  getUTCMonth: ["month", " - 1"],
  getUTCDate: ["day"],
  getUTCDay: ["weekday", " % 7"],
  getUTCHours: ["hour"],
  getUTCMinutes: ["minute"],
  getUTCSeconds: ["second"],
};

/** `time[name]()`, or nothing if SQL has no such method. */
export function dateMethod(dialect: Dialect, name: string, time: Term): Term | undefined {
  if (name === "getTime" || name === "valueOf") return presentNumber(dialect, time);
  if (name === "toISOString") return formatted(dialect, time, "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'");
  if (name === "getUTCMilliseconds") return millisecondOf(dialect, time);
  const [part, then = ""] = GETTERS[name] ?? [];
  if (part) return termOf(`(${partOf(dialect, part, time).sql}${then})`, "int", time);
  if (!name.startsWith("get")) return undefined;
  throw new Untranslatable(`${name} depends on this machine's time zone: use dt, as in dt.year(d, { zone })`);
}
