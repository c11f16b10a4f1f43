import type { Fault } from "../scan/scanner.js";

/** The bytes that shape a file. `quote` and `escape` are -1 where there is none. */
export interface Dialect {
  readonly delimiter: number;
  readonly quote: number;
  readonly escape: number;
  /** Any run of spaces and tabs parts the cells. `delimiter` is then a space. */
  readonly spaced: boolean;
  /** What starts a line that is left out, or `""`. */
  readonly comment: string;
  readonly trim: boolean;
}

export const OPEN_QUOTE: number = -1;
export const AFTER_QUOTE: number = -2;

export function quoteFault(code: number, at: number): Fault {
  return code === OPEN_QUOTE
    ? {
        at,
        problem: "opens a quote that is never closed",
        hint: "The file may be cut off. If its quotes are plain text, pass { quote: false }.",
      }
    : {
        at,
        problem: "opens a quote that is not closed at the end of a cell",
        hint: 'Inside quotes, a quote is written twice (""), or after the character in the option escape. If the file\'s quotes are plain text, pass { quote: false }.',
      };
}

/** Finds the bounds of any one cell. The text must have a line end at `length`. */
export class CellCutter {
  start: number = 0;
  end: number = 0;
  quoted: boolean = false;

  private readonly comment: Buffer;

  constructor(readonly dialect: Dialect) {
    this.comment = Buffer.from(dialect.comment);
  }

  /** Gives the position of the delimiter or line end after the cell, or a fault's code. Doubled quotes are undone in place. */
  cut(bytes: Buffer, from: number, length: number): number {
    const { delimiter, quote, trim } = this.dialect;
    let at = this.skipPadding(bytes, from);
    this.quoted = bytes[at] === quote;
    if (this.quoted) return this.cutQuoted(bytes, at + 1, length);
    this.start = trim ? at : from;
    for (let byte = bytes[at]; byte !== delimiter && byte !== 10 && byte !== 13;) byte = bytes[++at];
    let end = at;
    while (trim && end > this.start && (bytes[end - 1] === 32 || bytes[end - 1] === 9)) end--;
    if (trim && end > this.start && (bytes[this.start] === 0xc2 || bytes[end - 1] === 0xa0))
      end = this.trimHardSpaces(bytes, end);
    this.end = end;
    return at;
  }

  /** If the row at `from` has nothing in any cell, gives the position of its line end; else -1. */
  emptyRowEnd(bytes: Buffer, from: number): number {
    let at = from;
    while (bytes[at] === this.dialect.delimiter || bytes[at] === 32 || bytes[at] === 9) at++;
    return bytes[at] === 10 || bytes[at] === 13 ? at : -1;
  }

  /** If the line at `from` is a comment, gives the position of its line end; else -1. */
  commentEnd(bytes: Buffer, from: number): number {
    const { comment } = this;
    if (comment.length === 0) return -1;
    let at = this.skipPadding(bytes, from);
    for (let k = 0; k < comment.length; k++) if (bytes[at++] !== comment[k]) return -1;
    while (bytes[at] !== 10 && bytes[at] !== 13) at++;
    return at;
  }

  private cutQuoted(bytes: Buffer, start: number, length: number): number {
    const { delimiter, quote } = this.dialect;
    let at = start;
    while (at < length && bytes[at] !== quote) at++;
    let end = at;
    while (at < length && bytes[at + 1] === quote) {
      bytes[end++] = quote;
      for (at += 2; at < length && bytes[at] !== quote;) bytes[end++] = bytes[at++];
    }
    if (at >= length) return OPEN_QUOTE;
    this.start = start;
    this.end = end;
    at = this.skipPadding(bytes, at + 1);
    return bytes[at] === delimiter || bytes[at] === 10 || bytes[at] === 13 ? at : AFTER_QUOTE;
  }

  protected skipPadding(bytes: Buffer, from: number): number {
    let at = from;
    while ((bytes[at] === 32 || bytes[at] === 9) && bytes[at] !== this.dialect.delimiter) at++;
    return at;
  }

  /** No-break spaces come along when a table is pasted from a web page. */
  private trimHardSpaces(bytes: Buffer, end: number): number {
    const [, before, after] = /^((?:\xc2\xa0|[ \t])*).*?((?:\xc2\xa0|[ \t]){0,64})$/s.exec(
      bytes.toString("latin1", this.start, end),
    )!;
    this.start += before.length;
    return end - after.length;
  }
}

/** The position after the line end at `at`. Old Macs end lines with CR, and a text converted twice with CR CR LF. */
export function afterLineEnd(bytes: Buffer, at: number): number {
  if (bytes[at] === 10) return at + 1;
  return bytes[at + 1] === 10 ? at + 2 : bytes[at + 1] === 13 && bytes[at + 2] === 10 ? at + 3 : at + 1;
}

/** Where a row is likely to start: after a line end, unless the next quote looks like one that closes a cell. */
export function rowStart(window: string): number {
  const lineEnd = /\n|\r(?=[^\r\n])/g;
  if (!lineEnd.test(window)) return -1;
  const first = lineEnd.lastIndex;
  const quote = window.indexOf('"', first);
  if (quote < 0 || !/^[^,;|\t\r\n"]"[,;|\t\r\n]/.test(window.slice(quote - 1, quote + 2))) return first;
  lineEnd.lastIndex = quote;
  return lineEnd.test(window) ? lineEnd.lastIndex : first;
}
