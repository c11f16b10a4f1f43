// The one conversion from text to dates: for the readers, `parse`, `convert` and `convertTo`.
import { type StringData, timeData } from "../../storage/data.js";
import { showValue } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { MS_PER_DAY, roundDown } from "../../time/calendar.js";
import { requireZone } from "../../time/find-zone.js";
import { FIRST_YEAR, timeParser } from "../../time/parse.js";
import { UTC } from "../../time/zone.js";
import { isTypeOfCell, type TimeType } from "../../types/column-type.js";
import { instantOf, splitDate } from "./date-text.js";
import { firstTexts, type Reading, type Texts, validityOf } from "./entries.js";
import { isoHasOffset, isoInstant } from "./iso-date.js";
import { LocalTimes } from "./local-times.js";
import { nullTest } from "./nulls.js";
import type { DateOrder, ValueContext } from "./options.js";

const SETTLE = 'Settle it with the option dateOrder: "dmy" or "mdy".';

/** The type that is asked for. `"Date"` leaves the choice open, but knows that eight digits are a date. */
export type DateType = TimeType | "Date";

export function isDateType(type: string): type is DateType {
  return type === "Date" || isTypeOfCell(type, "Date");
}

/** What the texts say before a zone is applied. */
interface Clocks {
  readonly values: Float64Array;
  readonly validity: Validity;
  /** 1 for each text that names its zone, and so is an instant already. */
  readonly hasOffset: Uint8Array;
  readonly timed: boolean;
  readonly guess?: string;
}

function finish(
  { values, validity, hasOffset, timed, guess }: Clocks,
  context: ValueContext,
  asked?: DateType,
): Reading {
  const type = asked && asked !== "Date" ? asked : timed ? "timestamp" : "date";
  const zone = requireZone("read", context.zone);
  if (type === "date" || zone === UTC) return { entries: timeData(type, values, validity), guess };
  const local = new LocalTimes(zone);
  for (let i = 0; i < values.length; i++)
    if (!hasOffset[i] && isValid(validity, i)) values[i] = local.instantAt(values[i]);
  return { entries: timeData(type, values, validity), guess: [guess, local.guess].filter(Boolean).join(" ") };
}

/** Dates of the given type; else timestamps if any has a time. The order of day and month must suit them all. */
export function readDates(texts: Texts, context: ValueContext, type?: DateType): Reading {
  const { dateOrder, firstYear, pattern } = context;
  if (pattern !== undefined) return readByPattern(texts, context, type);
  const orders: readonly DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy"];
  let ways = orders.map((order) => ({ order, values: allocate(Float64Array, texts.length) }));
  const hasOffset = allocate(Uint8Array, texts.length);
  let [timed, dotted] = [false, true];
  let ambiguous: string | undefined;
  let short: string | undefined;
  for (let code = 0; code < texts.length; code++) {
    const text = texts[code];
    if (text === null) continue;
    const date = splitDate(type && /^\d{8}$/.test(text) ? text.replace(/(....)(..)/, "$1-$2-") : text);
    if (!date) return { misfit: code };
    ways = ways.filter(
      ({ order, values }) => !Number.isNaN((values[code] = instantOf(date, order, firstYear))),
    );
    if (ways.length === 0 || (type === "date" && ways[0].values[code] % MS_PER_DAY !== 0))
      return { misfit: code };
    if (ways.length > 1 && ways[0].values[code] !== ways[1].values[code]) {
      ambiguous ??= text;
      dotted &&= date.dotted;
    }
    timed ||= date.time !== undefined;
    hasOffset[code] = Number(date.hasOffset);
    if (date.shortYear) short ??= text;
  }
  const unsettled = ways.length > 1 && ambiguous !== undefined;
  // Nobody who writes dots puts the month first.
  if (unsettled && (!dotted || short))
    return { doubt: `${showValue(ambiguous)} may have the day or the month first. ${SETTLE}` };
  let guess: string | undefined;
  if (unsettled) guess = `${showValue(ambiguous)} was read with the day first. ${SETTLE}`;
  else if (short !== undefined && !dateOrder && !firstYear)
    guess = `${showValue(short)} was read with its year last, and from 1969 to 2068. Confirm or change that with the options dateOrder and firstYear.`;
  return finish(
    { values: ways[0].values, validity: validityOf(texts), hasOffset, timed, guess },
    context,
    type,
  );
}

function readByPattern(texts: Texts, context: ValueContext, type?: DateType): Reading {
  const parser = timeParser("read", context.pattern);
  const zone = parser.hasOffset ? requireZone("read", context.zone) : UTC;
  const values = allocate(Float64Array, texts.length);
  for (let code = 0; code < texts.length; code++) {
    const text = texts[code];
    if (text === null) continue;
    values[code] = parser.read(text, UTC, context.firstYear ?? FIRST_YEAR);
    if (Number.isNaN(values[code])) return { misfit: code };
    if (type === "date") values[code] = roundDown(zone.clockAt(values[code]), MS_PER_DAY);
  }
  const hasOffset = allocate(Uint8Array, texts.length).fill(Number(parser.hasOffset));
  return finish({ values, validity: validityOf(texts), hasOffset, timed: parser.hasTime }, context, type);
}

/** The context, with the option `dateFormat` as its `pattern` if that is meant for this column. */
export function withPattern(data: StringData, context: ValueContext): ValueContext {
  const { dateFormat, firstYear = FIRST_YEAR } = context;
  if (dateFormat === undefined || context.pattern !== undefined) return context;
  const parser = timeParser("read", dateFormat);
  const isMeant = (text: string): boolean => {
    if (!Number.isNaN(parser.read(text, UTC, firstYear))) return true;
    // A date such as 12/25/2024 must not be read against the pattern dd/MM/yyyy by a guess.
    const date = splitDate(text);
    return date !== undefined && date.order === undefined && !context.dateOrder;
  };
  const first = firstTexts(data, 12, nullTest(context));
  return first.length > 0 && 2 * first.filter(isMeant).length >= first.length
    ? { ...context, pattern: dateFormat }
    : context;
}

/**
 * The value of each row, if all are plain ISO 8601. It gives what `readDates` would, but works on a file's bytes
 * without making a string of each.
 */
export function readIsoDates(data: StringData, context: ValueContext): Reading | undefined {
  const { values: codes, validity, dictionary } = data;
  if (!dictionary.utf8 || context.pattern !== undefined || context.nulls?.some(splitDate)) return undefined;
  const { bytes: text, offsets } = dictionary.utf8;
  const bytes = Buffer.from(text.buffer, text.byteOffset, text.length);
  let values: Float64Array | undefined;
  const hasOffset = allocate(Uint8Array, context.zone === undefined ? 0 : codes.length);
  let timed = false;
  for (let row = 0; row < codes.length; row++) {
    if (!isValid(validity, row)) continue;
    const start = offsets[codes[row]];
    const end = offsets[codes[row] + 1];
    const instant = isoInstant(bytes, start, end);
    if (Number.isNaN(instant)) return undefined;
    (values ??= allocate(Float64Array, codes.length))[row] = instant;
    if (hasOffset.length > 0) hasOffset[row] = Number(isoHasOffset(bytes, start, end));
    timed ||= end - start > 10;
  }
  return values && finish({ values, validity, hasOffset, timed }, context);
}
