import { timeData } from "../../storage/data.js";
import { showValue } from "../../messages/error.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import { allocate } from "../../storage/memory.js";
import { instantOf, splitDate } from "./date-text.js";
import { type Reading, type Texts, validityOf } from "./entries.js";
import type { DateOrder, ValueOptions } from "./options.js";
import type { TimeType } from "../../types/column-type.js";

const SETTLE = 'Settle it with the option dateOrder: "dmy" or "mdy".';

/** Dates of the given type; else timestamps if any has a time. The order of day and month must suit them all. */
export function readDates(texts: Texts, { dateOrder }: ValueOptions, type?: TimeType): Reading {
  const orders: readonly DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy"];
  let ways = orders.map((order) => ({ order, values: allocate(Float64Array, texts.length) }));
  let [timed, dotted] = [false, true];
  let ambiguous: string | undefined;
  let short: string | undefined;
  for (let code = 0; code < texts.length; code++) {
    const text = texts[code];
    if (text === null) continue;
    const date = splitDate(type && /^\d{8}$/.test(text) ? text.replace(/(....)(..)/, "$1-$2-") : text);
    if (!date) return { misfit: code };
    ways = ways.filter(({ order, values }) => !Number.isNaN((values[code] = instantOf(date, order))));
    if (ways.length === 0 || (type === "date" && ways[0].values[code] % MS_PER_DAY !== 0))
      return { misfit: code };
    if (ways.length > 1 && ways[0].values[code] !== ways[1].values[code]) {
      ambiguous ??= text;
      dotted &&= date.dotted;
    }
    timed ||= date.time !== undefined;
    if (date.shortYear) short ??= text;
  }
  const unsettled = ways.length > 1 && ambiguous !== undefined;
  // Nobody who writes dots puts the month first.
  if (unsettled && (!dotted || short))
    return { doubt: `${showValue(ambiguous)} may have the day or the month first. ${SETTLE}` };
  const entries = timeData(type ?? (timed ? "timestamp" : "date"), ways[0].values, validityOf(texts));
  if (unsettled) return { entries, guess: `${showValue(ambiguous)} was read with the day first. ${SETTLE}` };
  if (short === undefined || dateOrder) return { entries };
  return {
    entries,
    guess: `${showValue(short)} was read with its year last, and from 1969 to 2068. Confirm or change the order with the option dateOrder.`,
  };
}
