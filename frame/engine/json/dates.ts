import { readDates, readIsoDates, withPattern } from "../text/dates.js";
import { spread, textsOf } from "../text/entries.js";
import type { ValueContext } from "../text/options.js";
import { acceptedEntries, requireColumnOf } from "../text/accept.js";
import { nullTest } from "../text/nulls.js";
import type { Data, StringData } from "../../storage/data.js";
import { isValid } from "../../storage/validity.js";

/** JSON has no dates, so only text in ISO 8601 or in the pattern of `dateFormat` is taken for them. */
export function inferJsonDates(verb: string, data: StringData, given: ValueContext): Data {
  const context = withPattern(data, { ...given, nulls: [] });
  if (context.pattern !== undefined) {
    const texts = textsOf(data, nullTest(context));
    return requireColumnOf(verb, data, texts, readDates(texts, context), "date", context);
  }
  const iso = readIsoDates(data, context);
  if (iso?.entries) return acceptedEntries(iso, context);
  const { values, validity, dictionary } = data;
  const isIso = (code: number, row: number): boolean =>
    !isValid(validity, row) || ISO.test(dictionary.get(code));
  if (data.nullCount === data.length || !values.every(isIso)) return data;
  const reading = readDates(
    textsOf(data, () => false),
    context,
  );
  return reading.entries ? spread(acceptedEntries(reading, context), data) : data;
}

/** Beyond what `isoInstant` reads, this has years of six digits and offsets without a colon. */
const ISO =
  /^([+-]\d\d)?\d{4}-\d\d-\d\d(T[\d:.+Z-]+)?$|^\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;
