import { type ListData, listData, stringData, type StringData } from "../../storage/data.js";
import { DictionaryBuilder } from "../../storage/dictionary.js";
import { showValue, TypeframeError } from "../../messages/error.js";
import { allocate, requireRows } from "../../storage/memory.js";
import { allValid, isValid, setNull } from "../../storage/validity.js";

/** Cuts a text into at most `limit` pieces. */
export type Cutter = (text: string, limit: number) => readonly (string | null | undefined)[];

/** Cuts at any of the delimiters. The last piece that the limit allows keeps the rest, so that no text is lost. */
export function cutterOf(delimiters: readonly unknown[], trim: boolean): Cutter {
  const finders = delimiters.map(finderOf);
  return (text, limit) => {
    const pieces: string[] = [];
    let from = 0;
    while (pieces.length < limit - 1) {
      let next: Span | undefined;
      for (const find of finders) {
        const found = find(text, from);
        if (found && (!next || found[0] < next[0] || (found[0] === next[0] && found[1] > next[1])))
          next = found;
      }
      if (!next) break;
      pieces.push(text.slice(from, next[0]));
      from = next[1];
    }
    pieces.push(text.slice(from));
    return trim ? pieces.map((piece) => piece.trim()) : pieces;
  };
}

type Span = readonly [start: number, end: number];

function finderOf(delimiter: unknown): (text: string, from: number) => Span | undefined {
  if (typeof delimiter === "string" && delimiter !== "") {
    return (text, from) => {
      const at = text.indexOf(delimiter, from);
      return at < 0 ? undefined : [at, at + delimiter.length];
    };
  }
  if (delimiter !== "" && !(delimiter instanceof RegExp)) {
    throw new TypeframeError(
      "split",
      `a delimiter must be a text or a regular expression, but is ${showValue(delimiter)}`,
    );
  }
  const pattern =
    delimiter === "" ? /(?:)/gu : new RegExp(delimiter, `${delimiter.flags.replace(/[gy]/g, "")}g`);
  return (text, from) => {
    pattern.lastIndex = from;
    let match = pattern.exec(text);
    // As in `String.split`, an empty match cuts only between two characters.
    if (match?.[0] === "" && match.index === from) {
      pattern.lastIndex = from + ((text.codePointAt(from) ?? 0) > 0xffff ? 2 : 1);
      match = pattern.exec(text);
    }
    return match && match.index < text.length ? [match.index, match.index + match[0].length] : undefined;
  };
}

/** The pieces are what the groups of the pattern capture, or without any group the whole match. */
export function matcherOf(pattern: unknown): Cutter {
  if (!(pattern instanceof RegExp))
    throw new TypeframeError("split", `expected a regular expression, but got ${showValue(pattern)}`);
  const once = new RegExp(pattern, pattern.flags.replace(/[gy]/g, ""));
  return (text) => {
    const match = once.exec(text);
    return match ? match.slice(match.length > 1 ? 1 : 0) : [];
  };
}

/** The pieces of each entry of a column's dictionary. An entry that no row has gets none. */
export function piecesOfEntries(
  { dictionary, values, validity }: StringData,
  cut: Cutter,
  limit: number,
): ListData {
  const used = allocate(Uint8Array, dictionary.size);
  for (let i = 0; i < values.length; i++) if (isValid(validity, i)) used[values[i]] = 1;
  if (values.length >= dictionary.size / 8) dictionary.strings();
  const builder = new DictionaryBuilder();
  const offsets = allocate(Int32Array, dictionary.size + 1);
  let codes = allocate(Int32Array, 1024);
  let count = 0;
  for (let code = 0; code < used.length; code++) {
    for (const piece of used[code] ? cut(dictionary.get(code), limit) : []) {
      if (count === codes.length) {
        const full = codes;
        (codes = allocate(Int32Array, requireRows("split", count * 2))).set(full);
      }
      codes[count++] = piece == null ? -1 : builder.codeOf(piece);
    }
    offsets[code + 1] = count;
  }
  const present = allValid(count);
  for (let i = 0; i < count; i++) {
    if (codes[i] >= 0) continue;
    codes[i] = 0;
    setNull(present, i);
  }
  return listData(offsets, stringData(codes.subarray(0, count), builder.finish(), present));
}
