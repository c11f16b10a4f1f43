import type { Data, StringData } from "../../storage/data.js";
import { dataFromValues } from "../values/from-values.js";
import { objectData } from "../../storage/object-data.js";
import { spread, textsOf } from "../text/entries.js";
import { fitsFloat } from "../text/numbers.js";

/** How numbers that JSON lacks are written: by us, by Protocol Buffers and by Jackson. */
export const NOT_FINITE: readonly unknown[] = ["NaN", "Infinity", "-Infinity"];

const UNUSUAL = /\d{16}|NaN|Infinity/;
const TOKENS = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity|-?\d[\d.eE+-]*/g;

/** `JSON.parse`, except that a long integer keeps its digits. The text has been checked. */
function parseExactly(json: string): unknown {
  if (!UNUSUAL.test(json)) return JSON.parse(json);
  if (/^-?\d+$/.test(json)) return Number.isSafeInteger(Number(json)) ? Number(json) : BigInt(json);
  const mark = crypto.randomUUID();
  const marked = json.replace(TOKENS, (token) =>
    /^-?(\d{16,}|NaN|Infinity)$/.test(token) ? `"${mark}${token}"` : token,
  );
  return JSON.parse(marked, (_, value: unknown) => {
    if (typeof value !== "string" || !value.startsWith(mark)) return value;
    const token = value.slice(mark.length);
    return NOT_FINITE.includes(token) ? Number(token) : parseExactly(token);
  });
}

/** The column for JSON texts that no one plain type holds: `bigint` for long integers, else mostly `object`. */
export function mixedData(texts: StringData): Data {
  const values = textsOf(texts, () => false).map((json) => (json === null ? null : parseExactly(json)));
  const present = values.filter((value) => value !== null);
  if (present.every((value) => typeof value === "bigint" || Number.isSafeInteger(value))) {
    return spread(
      dataFromValues(
        "read",
        values.map((value) => (value === null ? null : BigInt(value as number))),
      ),
      texts,
    );
  }
  const isNumber = (value: unknown): boolean =>
    typeof value === "number" ||
    NOT_FINITE.includes(value) ||
    (typeof value === "bigint" && fitsFloat(String(value)));
  if (!present.every(isNumber)) return spread(objectData(values), texts);
  return spread(
    dataFromValues(
      "read",
      values.map((value) => (value === null ? null : Number(value))),
    ),
    texts,
  );
}
