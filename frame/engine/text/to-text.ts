import type {
  BigIntData,
  BooleanData,
  FloatData,
  IntData,
  StringData,
  TimeData,
} from "../../storage/data.js";
import { isInt } from "../values/from-values.js";
import { isValid } from "../../storage/validity.js";

export type RowText = (row: number) => string;

/** Digits alone would read back as a `bigint` from 2^53 on, and -0 would lose its sign. */
export function floatText(value: number): string {
  if (value === 0) return 1 / value < 0 ? "-0.0" : "0";
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

/** ISO 8601 in UTC, with as many digits below the millisecond as it takes to read back the same. */
export function timeText(ms: number): string {
  const whole = Math.floor(ms);
  const text = new Date(whole).toISOString();
  if (whole === ms) return text;
  const micros = Math.round((ms - whole) * 1e3);
  const exact = micros < 1e3 && whole + micros / 1e3 === ms;
  const digits = exact
    ? String(micros).padStart(3, "0")
    : String(Math.min(999_999, Math.round((ms - whole) * 1e6))).padStart(6, "0");
  return `${text.slice(0, -1)}${digits}Z`;
}

/** Spells the rows that are not null, so that they read back as the same values of the same type. */
export function valueText(data: IntData | FloatData | BigIntData | BooleanData | TimeData): RowText {
  switch (data.type) {
    case "boolean":
      return (row) => (data.values[row] === 1 ? "true" : "false");
    case "float": {
      const { values, validity } = data;
      const looksInt = values.every((value, row) => isInt(value) || !isValid(validity, row));
      return looksInt ? (row) => `${values[row]}.0` : (row) => floatText(values[row]);
    }
    case "date":
      return (row) => new Date(data.values[row]).toISOString().slice(0, -14);
    case "timestamp":
      return (row) => timeText(data.values[row]);
    case "int":
    case "bigint":
      return (row) => String(data.values[row]);
  }
}

/** Spells each distinct string once, where strings repeat. */
export function byEntry({ values, dictionary }: StringData, spell: (text: string) => string): RowText {
  if (dictionary.size > values.length / 2) return (row) => spell(dictionary.get(values[row]));
  const spelt = dictionary.strings().map(spell);
  return (row) => spelt[values[row]];
}
