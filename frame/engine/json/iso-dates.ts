import { type Data, type StringData, timeData } from "../../storage/data.js";
import { allocate } from "../../storage/memory.js";
import { isValid } from "../../storage/validity.js";
import { isoInstant } from "../scan/iso-date.js";
import { instantOf, splitDate } from "../text/date-text.js";

/** JSON has no dates, so they travel as ISO 8601 strings. Gives the dates, if that is what all the strings are. */
export function readIsoDates(data: StringData): Data | undefined {
  const { values: codes, validity, dictionary } = data;
  const { bytes: text, offsets } = dictionary.utf8!;
  const bytes = Buffer.from(text.buffer, text.byteOffset, text.length);
  let values: Float64Array | undefined;
  let timed = false;
  for (let row = 0; row < codes.length; row++) {
    if (!isValid(validity, row)) continue;
    const code = codes[row];
    let instant = isoInstant(bytes, offsets[code], offsets[code + 1]);
    if (Number.isNaN(instant)) instant = rareInstant(dictionary.get(code));
    if (Number.isNaN(instant)) return undefined;
    (values ??= allocate(Float64Array, codes.length))[row] = instant;
    timed ||= offsets[code + 1] - offsets[code] > 13;
  }
  return values && timeData(timed ? "timestamp" : "date", values, validity);
}

/** A year of six digits, or a zone without a colon. */
function rareInstant(text: string): number {
  const date = /^([+-]\d\d)?\d{4}-\d\d-\d\d(T[\d:.+Z-]+)?$/.test(text) && splitDate(text);
  return date ? instantOf(date, "ymd") : NaN;
}
