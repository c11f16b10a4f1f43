import { LocalTimes } from "../../engine/text/local-times.js";
import { columnLabel, type ValueContext, type ValueOptions } from "../../engine/text/options.js";
import { isDateType } from "../../engine/text/dates.js";
import { requireOneOf } from "../../messages/arguments.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { type Data, stringData, timeData, type TimeData } from "../../storage/data.js";
import { DictionaryBuilder } from "../../storage/dictionary.js";
import { allocate } from "../../storage/memory.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { MS_PER_DAY, roundDown } from "../../time/calendar.js";
import { clockOfSerial, FIRST_DAY_OF_10000 } from "../../time/excel-serial.js";
import { requireZone } from "../../time/find-zone.js";
import { timePrinter } from "../../time/format.js";
import { timeParser } from "../../time/parse.js";
import { UTC } from "../../time/zone.js";
import { hasCells } from "../../types/column-type.js";

/** Milliseconds from a number in each unit, or NaN. */
export const TIME_COUNTS = {
  seconds: (count: number) => Math.round(count * 1e6) / 1000,
  milliseconds: (count: number) => count,
  excel: (serial: number) => (serial >= 0 && serial < FIRST_DAY_OF_10000 ? clockOfSerial(serial) : NaN),
};

export interface ConvertOptions extends ValueOptions {
  /** The pattern of the dates, such as `"yyyyMMdd"`: to read them from text or numbers, or to print them as strings. */
  readonly format?: string;
  /** What numbers count, to make dates of them: seconds or milliseconds since 1970, or Excel's serial days. */
  readonly unit?: keyof typeof TIME_COUNTS;
}

export interface ConvertContext extends ValueContext, Pick<ConvertOptions, "unit"> {}

export function requireTimeOptions(type: string, { format, unit }: ConvertOptions): void {
  const fail = (problem: string): never => {
    throw new TypeframeError("convert", problem);
  };
  if (unit !== undefined) {
    requireOneOf("convert", "unit", unit, Object.keys(TIME_COUNTS));
    if (format !== undefined) fail("give one of the options format and unit, not both");
    if (!isDateType(type))
      fail(`the option unit is for converting to "date" or "timestamp", not to "${type}"`);
  }
  if (format === undefined) return;
  if (type !== "string" && !isDateType(type))
    fail(`the option format is for converting to "date", "timestamp" or "string", not to "${type}"`);
  (type === "string" ? timePrinter : timeParser)("convert", format);
}

export function printedTimes(data: Data, context: ValueContext): Data {
  if (!hasCells(data, "Date"))
    throw new TypeframeError(
      "convert",
      `the option format prints dates, but ${columnLabel(context)} is of type ${data.type}`,
    );
  const print = timePrinter("convert", context.pattern);
  const zone = data.type === "date" ? UTC : requireZone("convert", context.zone);
  const builder = new DictionaryBuilder();
  const codes = allocate(Int32Array, data.length);
  for (let i = 0; i < codes.length; i++)
    if (isValid(data.validity, i)) codes[i] = builder.codeOf(print(Math.floor(data.values[i]), zone));
  return stringData(codes, builder.finish(), data.validity);
}

/** A column of these times. Dates and Excel's serial days are clock times, and other numbers are instants. */
export function timesFrom(
  source: Data,
  ms: Float64Array,
  validity: Validity,
  type: string,
  context: ConvertContext,
): TimeData {
  const zone = requireZone("convert", context.zone);
  const areClocks = source.type === "date" || context.unit === "excel";
  const isTime = hasCells(source, "Date");
  if (!isTime && context.unit === undefined) noticeEarly1970s(ms, validity, context);
  if (type === "date")
    return timeData(
      type,
      ms.map((time) => roundDown(areClocks ? time : zone.clockAt(time), MS_PER_DAY)),
      validity,
    );
  if (!areClocks || zone === UTC) return timeData("timestamp", ms, validity);
  const local = new LocalTimes(zone);
  const instants = local.instantsAt(ms, validity);
  if (local.guess) context.notify?.(`in ${columnLabel(context)}, ${local.guess}`);
  return timeData("timestamp", instants, validity);
}

/** As milliseconds, this is in March 1973. Years, serial days, seconds and numbers such as 20240115 are all below it. */
const EARLY = 1e11;

function noticeEarly1970s(ms: Float64Array, validity: Validity, context: ValueContext): void {
  const example = ms.find((count, i) => count !== 0 && isValid(validity, i));
  if (example === undefined || ms.some((count) => Math.abs(count) >= EARLY)) return;
  const option = /^(1[6-9]|2[01])\d\d$/.test(`${example}`)
    ? 'format: "yyyy"'
    : /^(19|20)\d\d[01]\d([0-3]\d)?$/.test(`${example}`)
      ? `format: "${"yyyyMMdd".slice(0, `${example}`.length)}"`
      : `unit: "${example > 0 && example < 100_000 ? "excel" : "seconds"}"`;
  context.notify?.(
    `the numbers of ${columnLabel(context)}, such as ${showValue(example)}, were read as milliseconds, so every date is in or near the early 1970s. ` +
      `Say what they are, as with convert(...).to("date", { ${option} }), or confirm it with { unit: "milliseconds" }.`,
  );
}
