import type { Dictionary } from "../../storage/dictionary.js";
import type { CellWriter } from "../../engine/text/byte-buffer.js";
import { Escapes } from "../../engine/text/escape.js";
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
// What a byte says of its cell: that it needs quotes, that it has some to double, or that only the rules for strings can tell.
const NEEDS_QUOTES = 1;
const HAS_QUOTES = 2;
const UNUSUAL = 4;

const ESCAPES = new Escapes((char) => (char === '"' ? '""' : char));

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

function flagsInside(delimiter: string): Uint8Array {
  let flags = insideFlags.get(delimiter);
  if (!flags) insideFlags.set(delimiter, (flags = flagsFor(`,;|\t\r\n${delimiter}`, () => false)));
  flags[QUOTE] = HAS_QUOTES;
  return flags;
}

/** Quotes the numbers, dates or JSON that `write` spells, where they need it. */
export function quotedCells(write: CellWriter, delimiter: string): CellWriter {
  const inside = flagsInside(delimiter);
  return (out, row) => {
    const start = out.at;
    write(out, row);
    if (out.flagsFrom(start, inside) !== 0) ESCAPES.quoteFrom(out, start);
  };
}

/** Spells entries as `textCell` does, or all in quotes. The usual entry is judged and copied as bytes. */
export function entryCells(dictionary: Dictionary, style: Style, allQuoted: boolean): EntryWriter {
  const { delimiter, guard } = style;
  const inside = flagsInside(delimiter);
  const plain = plainEntries(dictionary);
  return (out, code) => {
    const start = out.at;
    plain(out, code);
    const flags = out.flagsFrom(start, inside) | edgeFlags(out.bytes, start, out.at);
    if (flags === 0 && !allQuoted) return;
    if ((flags & (HAS_QUOTES | UNUSUAL)) === HAS_QUOTES) return ESCAPES.quoteFrom(out, start);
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
