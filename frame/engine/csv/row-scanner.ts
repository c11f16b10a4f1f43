import { ColumnBuffer } from "../scan/column-buffer.js";
import { POWERS } from "../text/powers.js";
import { type Arena, Kind } from "../scan/piece.js";
import type { Batch, Fault, Scanner } from "../scan/scanner.js";
import { nullTest } from "../text/nulls.js";
import { afterLineEnd, type CellCutter, type Dialect, OPEN_QUOTE, quoteFault } from "./cell-cutter.js";
import { cutterFor } from "./escaped-cutter.js";
import { COMMENT_HINT, looksLikeComment, noOddRows, type OddRows, raggedFault } from "./odd-rows.js";
import { setDay } from "./recent-days.js";
import { setIsoCell, setTypedCell, type Spelling } from "./typed-cell.js";
import { viewOf } from "../text/byte-buffer.js";

export interface CsvPlan extends Dialect {
  readonly format: "csv";
  /** How each column starts out: as a number, a date or text, or as `Mixed` to be skipped. */
  readonly kinds: readonly Kind[];
  readonly spellings: readonly Spelling[];
  readonly nulls: readonly string[] | undefined;
  readonly padRows: boolean;
  readonly keepEmptyRows: boolean;
}

/** The position of the first control character, or byte that `wanted` has four times. It reads four bytes at a time. */
function stopAt(text: DataView, from: number, wanted: number): number {
  for (let at = from; ; at = (at + 4) | 0) {
    const word = text.getInt32(at, true);
    const other = word ^ wanted;
    const stops = (((other - 0x01010101) & ~other) | ((word - 0x0e0e0e0e) & ~word)) & 0x80808080;
    if (stops !== 0) return (at + ((31 - Math.clz32(stops & -stops)) >> 3)) | 0;
  }
}

function endsCell(byte: number, delimiter: number): boolean {
  return byte === delimiter || byte === 10 || byte === 13;
}

/** Turns rows of CSV into columns. The commonest cells are read in the loop itself, and the rest by `anyCell`. */
export class RowScanner implements Scanner {
  private readonly columns: ColumnBuffer[];
  private readonly marks: Int32Array;
  private readonly cutter: CellCutter;
  private readonly isNull: (text: string) => boolean;
  private capacity: number = 0;
  private oddRows: OddRows = noOddRows();
  /** Where the file's text ends in this range, or -1. */
  private fileEnd: number = -1;
  private fault: Fault | undefined = undefined;
  private open: boolean = false;

  constructor(
    private readonly plan: CsvPlan,
    fileSize: number,
  ) {
    this.columns = plan.kinds.map(() => new ColumnBuffer(fileSize));
    this.marks = Int32Array.from(plan.spellings, ({ decimal }) => decimal.charCodeAt(0)).map((mark) =>
      mark === plan.delimiter ? -1 : mark,
    );
    this.cutter = cutterFor(plan);
    this.isNull = nullTest(plan);
  }

  scan(bytes: Buffer, length: number, last: boolean, arena: Arena): Batch {
    const { columns } = this;
    columns.forEach((column, i) => column.reset(this.plan.kinds[i]));
    [this.oddRows, this.fault, this.open, this.fileEnd] = [noOddRows(), undefined, false, last ? length : -1];
    bytes.fill(10, length, length + 4);
    const text = viewOf(bytes);
    const [rows, end] = this.rows(bytes, text, length);
    const fault = this.open && !last ? undefined : this.fault;
    const pieces = columns.map((column) => column.pack(text, rows, arena));
    return { rows, consumed: Math.min(end, length), pieces, fault, oddRows: this.oddRows };
  }

  /** Gives the number of rows, and where it stopped. */
  private rows(bytes: Buffer, text: DataView, length: number): [number, number] {
    const { cutter } = this;
    const { delimiter, comment, escape, spaced } = cutter.dialect;
    const commentStart = Buffer.from(comment || "#")[0];
    const isUsual = escape < 0 && !spaced;
    let rows = 0;
    let at = 0;
    while (at < length) {
      if (rows === this.capacity) this.grow();
      const byte = bytes[at];
      let next = -1;
      if (byte <= 32 || byte === delimiter || byte === commentStart) {
        if ((next = cutter.emptyRowEnd(bytes, at)) >= 0) rows += this.emptyRow(bytes, at, next, rows);
        else next = cutter.commentEnd(bytes, at);
      }
      if (next < 0) {
        const isDoubtful = byte === 35 && comment === "" && looksLikeComment(bytes, at);
        next = isUsual ? this.row(bytes, text, at, length, rows) : this.cutRow(bytes, at, length, rows);
        if (isDoubtful && next < 0)
          this.fault = { ...this.fault!, hint: `${COMMENT_HINT} ${this.fault!.hint}` };
        if (next < 0) break;
        if (isDoubtful && this.oddRows.comments++ === 0) this.oddRows.firstCommentAt = at;
        rows++;
      }
      at = afterLineEnd(bytes, next);
    }
    return [rows, at];
  }

  /** As `row`, for a dialect in which only the cutter can tell where a cell ends. */
  private cutRow(bytes: Buffer, from: number, length: number, row: number): number {
    const { length: width } = this.columns;
    let at = from;
    for (let c = 0; c < width; c++, at++) {
      if ((at = this.anyCell(bytes, at, length, c, row)) < 0) return -1;
      if (bytes[at] !== this.plan.delimiter)
        return c + 1 === width ? at : this.shortRow(from, at, c + 1, row);
    }
    return this.longRow(bytes, from, at, length);
  }

  /** Gives the position of the row's line end, or -1 after a fault. */
  private row(bytes: Buffer, text: DataView, from: number, length: number, row: number): number {
    const { columns } = this;
    const { delimiter, quote } = this.cutter.dialect;
    const delimiters = Math.imul(delimiter, 0x01010101);
    const quotes = Math.imul(quote, 0x01010101);
    let at = from;
    for (let c = 0; c < columns.length; c++, at++) {
      const column = columns[c];
      const { kind } = column;
      const start = at;
      let byte = bytes[at];
      let done = false;
      if (byte === delimiter || byte === 10 || byte === 13) {
        column.setNull(row);
        done = true;
      } else if (kind <= Kind.Float) {
        const negative = byte === 45;
        if (negative) at++;
        const first = at;
        // Up to four digits are read without a branch, since no processor can guess how many there are.
        const word = text.getInt32(at, true) ^ 0x30303030;
        const others = ((word + 0x76767676) | word) & 0x80808080;
        const count = (32 - Math.clz32(~others & (others - 1))) >> 3;
        const aligned = word << (32 - count * 8);
        const pairs = (Math.imul(aligned, 10) + (aligned >>> 8)) & 0x00ff00ff;
        let whole = (Math.imul(pairs, 100) + (pairs >>> 16)) & 0xffff;
        for (byte = bytes[(at += count)]; (byte - 48) >>> 0 <= 9; byte = bytes[++at])
          whole = (Math.imul(whole, 10) + byte - 48) | 0;
        const digits = at - first;
        if (digits > 0 && digits <= 9 && ((word & 255) !== 0 || digits === 1)) {
          if (kind === Kind.Int) {
            column.ints[row] = negative ? -whole | 0 : whole;
            done = (byte === delimiter || byte === 10 || byte === 13) && (whole !== 0 || !negative);
          } else {
            let fraction = 0;
            let scale = 0;
            if (byte === this.marks[c]) {
              const point = ++at;
              for (byte = bytes[at]; (byte - 48) >>> 0 <= 9; byte = bytes[++at])
                fraction = (Math.imul(fraction, 10) + byte - 48) | 0;
              scale = at - point || 99;
            }
            if (scale <= 9 && digits + scale <= 15 && (byte === delimiter || byte === 10 || byte === 13)) {
              const value = (whole * POWERS[scale] + fraction) / POWERS[scale];
              column.floats[row] = negative ? -value : value;
              done = true;
            }
          }
        }
      } else if (
        kind === Kind.Date &&
        endsCell(bytes[at + 10], delimiter) &&
        setDay(column, row, bytes, text, at)
      ) {
        byte = bytes[(at += 10)];
        done = true;
      } else if (byte === quote && kind === Kind.Text) {
        at = stopAt(text, at + 1, quotes);
        if ((done = bytes[at] === quote && endsCell(bytes[at + 1], delimiter))) {
          column.setText(row, ~(start + 1), at);
          column.quoted = true;
          byte = bytes[++at];
        }
      } else if (byte > 32 && byte !== quote && byte !== 0xc2) {
        at = stopAt(text, at, delimiters);
        byte = bytes[at];
        done = (byte === delimiter || byte === 10 || byte === 13) && (bytes[at - 1] & 127) !== 32;
        if (done && kind === Kind.Text) column.setText(row, start, at);
        else if (
          done &&
          kind !== Kind.Mixed &&
          !(kind <= Kind.Timestamp && setIsoCell(column, row, bytes, start, at))
        )
          setTypedCell(column, row, bytes, start, at, this.plan.spellings[c], this.isNull);
      }
      if (!done) {
        if ((at = this.anyCell(bytes, start, length, c, row)) < 0) return -1;
        byte = bytes[at];
      }
      if (byte !== delimiter) return c + 1 === columns.length ? at : this.shortRow(from, at, c + 1, row);
    }
    return this.longRow(bytes, from, at, length);
  }

  private anyCell(bytes: Buffer, from: number, length: number, c: number, row: number): number {
    const { cutter } = this;
    const next = cutter.cut(bytes, from, length);
    if (next < 0) return this.fail(quoteFault(next, from), next === OPEN_QUOTE);
    const { start, end, quoted } = cutter;
    const column = this.columns[c];
    if (column.kind < Kind.Text)
      setTypedCell(column, row, bytes, start, end, this.plan.spellings[c], this.isNull);
    else if (start === end && !quoted) column.setNull(row);
    else if (column.kind === Kind.Text) {
      column.setText(row, quoted ? ~start : start, end);
      column.quoted ||= quoted;
    }
    return next;
  }

  /** Gives the number of rows that it makes. In a file of one column, a blank line is all that a null can look like. */
  private emptyRow(bytes: Buffer, from: number, end: number, row: number): number {
    const hasCells = !this.plan.spaced && bytes.subarray(from, end).includes(this.plan.delimiter);
    if (this.columns.length === 1 || (hasCells && this.plan.keepEmptyRows)) {
      for (const column of this.columns) column.setNull(row);
      return 1;
    }
    if (hasCells) this.oddRows.empty++;
    return 0;
  }

  private shortRow(from: number, at: number, cells: number, row: number): number {
    const { oddRows, columns } = this;
    if (!this.plan.padRows) return this.fail(raggedFault(from, cells, columns.length), false);
    for (let c = cells; c < columns.length; c++) columns[c].setNull(row);
    if (at === this.fileEnd) oddRows.last = { at: from, cells };
    else {
      if (oddRows.short++ === 0) oddRows.firstShortAt = from;
      oddRows.fewestCells = Math.min(oddRows.fewestCells, cells);
    }
    return at;
  }

  private longRow(bytes: Buffer, from: number, extra: number, length: number): number {
    let cells = this.columns.length + 1;
    for (
      let at = extra;
      (at = this.cutter.cut(bytes, at, length)) >= 0 && bytes[at++] === this.plan.delimiter;
    )
      cells++;
    return this.fail(raggedFault(from, cells, this.columns.length), false);
  }

  private fail(fault: Fault, open: boolean): number {
    [this.fault, this.open] = [fault, open];
    return -1;
  }

  private grow(): void {
    this.capacity = Math.max(8, this.capacity * 4);
    for (const column of this.columns) column.grow(this.capacity);
  }
}
