import type { Dictionary } from "../../storage/dictionary.js";
import { isNullWord } from "../../engine/text/nulls.js";
import { type EntryWriter, plainEntries } from "../../engine/text/to-text.js";
import { needsNoQuotes } from "./head-rows.js";

export interface Style {
  readonly verb: string;
  readonly delimiter: string;
  readonly decimal: string;
  /** Makes text safe for a spreadsheet, if that is wanted. */
  readonly guard: (text: string) => string;
}

export function quote(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

export function quoteIfNeeded(text: string, delimiter: string): string {
  return needsNoQuotes(text) && !text.includes(delimiter) ? text : quote(text);
}

export function textCell(text: string, { guard, delimiter }: Style): string {
  return isNullWord(text) ? quote(text) : quoteIfNeeded(guard(text), delimiter);
}

const QUOTE = 34;
// What a byte says of its cell: that it needs quotes, or that only the rules for strings can tell.
const NEEDS_QUOTES = 1;
const UNUSUAL = 2;

function flagsFor(needsQuotes: string, unusual: (byte: number, char: string) => boolean): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, byte) => {
    const char = String.fromCharCode(byte);
    return unusual(byte, char) ? UNUSUAL : needsQuotes.includes(char) ? NEEDS_QUOTES : 0;
  });
}

const AT_START = flagsFor(" ", (byte, char) => byte < 32 || "'=+-@".includes(char));
const AT_END = flagsFor(" ", (byte) => byte < 32 || byte === 127);
/** For cells of up to `LONGEST_NULL` bytes, which may be a word for null. */
const AT_SHORT_START = flagsFor("", (_, char) => "nN#<\\(".includes(char));
const LONGEST_NULL = 6;

const insideFlags = new Map<string, Uint8Array>();

/** Spells entries as `textCell` does, or all in quotes. The usual entry is judged and copied as bytes. */
export function entryCells(dictionary: Dictionary, style: Style, allQuoted: boolean): EntryWriter {
  const { delimiter, guard } = style;
  if (!insideFlags.has(delimiter))
    insideFlags.set(
      delimiter,
      flagsFor(`,;|\t\r\n${delimiter}`, (byte) => byte === QUOTE),
    );
  const inside = insideFlags.get(delimiter)!;
  const plain = plainEntries(dictionary);
  return (out, code) => {
    const start = out.at;
    plain(out, code);
    const flags = out.flagsFrom(start, inside) | edgeFlags(out.bytes, start, out.at);
    if (flags === 0 && !allQuoted) return;
    out.at = start;
    if (flags & UNUSUAL) {
      const text = dictionary.get(code);
      return out.text(allQuoted ? quote(guard(text)) : textCell(text, style));
    }
    out.byte(QUOTE);
    plain(out, code);
    out.byte(QUOTE);
  };
}

function edgeFlags(bytes: Buffer, start: number, end: number): number {
  if (start === end) return NEEDS_QUOTES;
  let last = end - 1;
  while ((bytes[last] & 0xc0) === 0x80) last--;
  if (mayBeBlank(bytes, start) || mayBeBlank(bytes, last)) return UNUSUAL;
  const first = bytes[start];
  return AT_START[first] | AT_END[bytes[last]] | (end - start <= LONGEST_NULL ? AT_SHORT_START[first] : 0);
}

/** Whether the character at `at` starts like one of Unicode's spaces and controls beyond ASCII. */
function mayBeBlank(bytes: Buffer, at: number): boolean {
  const lead = bytes[at];
  if (lead < 0xe1) return lead === 0xc2;
  const start = (lead << 8) | bytes[at + 1];
  return start === 0xe19a || start === 0xe280 || start === 0xe281 || start === 0xe380 || start === 0xefbb;
}
