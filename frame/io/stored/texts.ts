import { isAscii, isUtf8 } from "node:buffer";
import { type Data, stringData, type StringData } from "../../storage/data.js";
import { Dictionary, DictionaryBuilder } from "../../storage/dictionary.js";
import { showValue } from "../../messages/error.js";
import { allocate } from "../../storage/memory.js";
import { objectData } from "../../storage/object-data.js";
import { isValid, type Validity } from "../../storage/validity.js";
import { ByteBuffer } from "../../engine/text/byte-buffer.js";
import { plainEntries } from "../../engine/text/to-text.js";
import type { Entries } from "./byte-table.js";
import { fromTaggedJson } from "./tagged-json.js";
import type { Place } from "./place.js";

/** Whether each entry is UTF-8 by itself: all of them together are, and none starts inside a character. */
export function areUtf8({ bytes, offsets }: Entries): boolean {
  if (isAscii(bytes)) return true;
  for (let code = 0; code < offsets.length - 1; code++)
    if ((bytes[offsets[code]] & 0xc0) === 0x80) return false;
  return isUtf8(bytes);
}

export function fromUtf8(place: Place, codes: Int32Array, entries: Entries, validity: Validity): Data {
  if (!areUtf8(entries)) {
    throw place.error("is declared as text, but is not valid UTF-8", "The data is damaged: export it again.");
  }
  const data = stringData(codes, Dictionary.fromUtf8(entries.bytes, entries.offsets), validity);
  return place.mark === "json" ? fromTaggedJson(data) : data;
}

/** A `string` column, even if it holds only nulls. */
export function fromTexts(texts: readonly (string | null)[], validity: Validity): StringData {
  const builder = new DictionaryBuilder();
  const codes = Int32Array.from(texts, (text) => (text === null ? 0 : builder.codeOf(text)));
  return stringData(codes, builder.finish(), validity);
}

/** Binary values become an `object` column with a `Uint8Array` of its own in each row. */
export function fromBinary(codes: Int32Array, { bytes, offsets }: Entries, validity: Validity): Data {
  return objectData(
    Array.from(codes, (code, i) =>
      isValid(validity, i) ? bytes.slice(offsets[code], offsets[code + 1]) : null,
    ),
  );
}

/** UUIDs of 16 bytes each, the most significant first. */
export function fromUuids(bytes: Uint8Array, validity: Validity): Data {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = (i: number): string =>
    buffer.toString("hex", 16 * i, 16 * i + 16).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  const texts = Array.from({ length: bytes.length / 16 }, (_, i) => (isValid(validity, i) ? text(i) : null));
  return fromTexts(texts, validity);
}

/** The codes that rows use, in order of first use. `renumbered` gets each row's position among them. */
export function usedCodes(data: StringData, renumbered: Int32Array, scratch?: Int32Array): Int32Array {
  const { values, validity, dictionary } = data;
  // Holds the position plus one, so that zero means not yet seen. It is left as it was found.
  const seen = scratch ?? allocate(Int32Array, dictionary.size);
  const used = allocate(Int32Array, Math.min(values.length, dictionary.size));
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (!isValid(validity, i)) continue;
    const code = values[i];
    if (seen[code] === 0) {
      used[count++] = code;
      seen[code] = count;
    }
    renumbered[i] = seen[code] - 1;
  }
  if (scratch) for (let k = 0; k < count; k++) seen[used[k]] = 0;
  return used.subarray(0, count);
}

/** Some entries of a dictionary as UTF-8, each after `gap` free bytes. The offsets are those of the gaps in `out`. */
export function encodeEntries(
  place: Place,
  dictionary: Dictionary,
  codes: Int32Array,
  gap: number = 0,
  out: ByteBuffer = new ByteBuffer(),
): Entries {
  const offsets = allocate(Int32Array, codes.length + 1);
  const plain = plainEntries(dictionary);
  const strings = dictionary.utf8 ? undefined : dictionary.strings();
  offsets[0] = out.at;
  for (let k = 0; k < codes.length; k++) {
    const start = (out.at += gap);
    plain(out, codes[k]);
    if (strings && out.at - start !== strings[codes[k]].length) requireWellFormed(place, strings[codes[k]]);
    if (out.at >= 2 ** 31)
      throw place.error("holds more than 2 GB of distinct text", "Write fewer rows at a time.");
    offsets[k + 1] = out.at;
  }
  return { bytes: out.written(), offsets };
}

/** Half of a surrogate pair would silently turn into U+FFFD. */
export function requireWellFormed(place: Place, text: string): string {
  if (!/\p{Surrogate}/u.test(text)) return text;
  throw place.error(
    `holds ${showValue(text)}, with half of a character, which UTF-8 cannot store`,
    "Was the text cut in the middle of an emoji? Mend it with text.toWellFormed().",
  );
}
