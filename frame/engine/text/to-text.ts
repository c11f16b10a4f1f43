import type { FlatData, FloatData, StringData } from "../../storage/data.js";
import type { Dictionary } from "../../storage/dictionary.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { isInt } from "../values/from-values.js";
import { writeDate, writeFloat, writeInt, writeTimestamp } from "./digits.js";
import { type CellWriter, ByteBuffer, SPARE, viewOf } from "./byte-buffer.js";

/** The entries of a dictionary up to this size are spelt once, and copied for each row. */
const FEW_ENTRIES = 2 ** 16;

/** Appends the entry of a dictionary that has this code. */
export type EntryWriter = (out: ByteBuffer, code: number) => void;

/** Spells the rows that are not null, so that they read back as the same values of the same type. */
export function valueWriter(data: Exclude<FlatData, StringData>, decimal: string = "."): CellWriter {
  switch (data.type) {
    case "boolean":
      return (out, row) => out.text(data.values[row] === 1 ? "true" : "false");
    case "bigint":
      return (out, row) => out.text(String(data.values[row]));
    case "int": {
      const { values } = data;
      return (out, row) => writeInt(out, values, row);
    }
    case "float":
      return floatWriter(data, decimal.charCodeAt(0));
    case "date":
    case "timestamp": {
      const { values } = data;
      if (data.type === "date") return (out, row) => writeDate(out, values, row);
      return (out, row) => writeTimestamp(out, values, row);
    }
  }
}

/** A column of whole numbers gets `.0` in each row, or it would read back as `int`. */
function floatWriter({ values, validity }: FloatData, mark: number): CellWriter {
  for (let row = 0; row < values.length; row++)
    if (!isInt(values[row]) && isValid(validity, row)) return (out, at) => writeFloat(out, values, at, mark);
  return (out, row) => {
    writeInt(out, values, row);
    out.byte(mark);
    out.byte(48);
  };
}

/** Writes `word` for the null rows. */
export function withNulls(validity: Validity, word: string, write: CellWriter): CellWriter {
  return validity === null
    ? write
    : (out, row) => (isValid(validity, row) ? write(out, row) : out.text(word));
}

/** Appends entries as they are. A dictionary of bytes is not decoded. */
export function plainEntries(dictionary: Dictionary): EntryWriter {
  if (!dictionary.utf8) {
    const strings = dictionary.strings();
    return (out, code) => out.text(strings[code]);
  }
  const { bytes, offsets } = dictionary.utf8;
  const view = viewOf(bytes);
  const lastSafe = bytes.length - SPARE;
  return (out, code) => {
    const end = offsets[code + 1];
    if (end <= lastSafe) out.copy(view, offsets[code], end);
    else out.append(bytes.subarray(offsets[code], end));
  };
}

/** Spells the texts numbered from 0 up to `count` once, for `copy`. */
export function spellAll(count: number, spell: EntryWriter): { view: DataView; offsets: Uint32Array } {
  const spelt = new ByteBuffer();
  const offsets = new Uint32Array(count + 1);
  for (let code = 0; code < count; code++) {
    spell(spelt, code);
    offsets[code + 1] = spelt.at;
  }
  return { view: spelt.view, offsets };
}

/** Writes each row's entry. Where few strings repeat, each is spelt only once. */
export function byEntry({ values, dictionary }: StringData, spell: EntryWriter): CellWriter {
  if (dictionary.size > Math.min(FEW_ENTRIES, values.length / 2))
    return (out, row) => spell(out, values[row]);
  const { view, offsets } = spellAll(dictionary.size, spell);
  return (out, row) => out.copy(view, offsets[values[row]], offsets[values[row] + 1]);
}
